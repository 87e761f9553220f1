import math


def steps(n):
    k = 0
    while n != 1:
        if n % 2 == 0:
            n //= 2
        else:
            n = 3 * n + 1
        k += 1
    return k


def main():
    most = total = 0
    for i in range(1, 40001):
        most = max(most, steps(i))
        total += math.sqrt(i)
    print(most, total)


main()
