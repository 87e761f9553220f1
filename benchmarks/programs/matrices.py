def matrix(n, f):
    return [[f(i, j) for j in range(n)] for i in range(n)]


def main():
    n = 170
    a = matrix(n, lambda i, j: (i + j) % 7)
    b = matrix(n, lambda i, j: i - j)

    def product(i, j):
        total = 0
        for k in range(n):
            total += a[i][k] * b[k][j]
        return total

    c = matrix(n, product)
    print(c[3][5], c[n - 1][n - 2])


main()
