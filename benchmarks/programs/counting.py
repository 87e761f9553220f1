def count(limit: int) -> int:
    total = 0
    for i in range(limit):
        if i % 3 == 0:
            total += i
        else:
            total -= 1
    steps = 0
    while steps < limit:
        steps += 1
    return total + steps


print(count(3000000))
