def randoms(n, seed):
    numbers = []
    for _ in range(n):
        seed = (seed * 1103 + 12345) % 1000003
        numbers.append(seed)
    return numbers


def sort(a, left, right):
    if left >= right:
        return
    pivot = a[(left + right) // 2]
    i, j = left, right
    while i <= j:
        while a[i] < pivot:
            i += 1
        while a[j] > pivot:
            j -= 1
        if i <= j:
            a[i], a[j] = a[j], a[i]
            i += 1
            j -= 1
    sort(a, left, j)
    sort(a, i, right)


numbers = randoms(150000, 7)
sort(numbers, 0, len(numbers) - 1)
print(numbers[0], numbers[75000])
