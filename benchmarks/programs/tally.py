def tally(limit: int) -> int:
    total = 0
    for i in range(limit):
        if i % 3 == 0:
            total += 5
        else:
            total -= 1
    for i in range(limit):
        total += i % 7
    return total


print(tally(3000000))
