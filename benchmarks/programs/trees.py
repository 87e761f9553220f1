class Node:
    def __init__(self, key):
        self.left = self.right = None
        self.key = key

    def insert(self, k):
        if k < self.key:
            if self.left is not None:
                self.left.insert(k)
            else:
                self.left = Node(k)
        elif self.right is not None:
            self.right.insert(k)
        else:
            self.right = Node(k)

    def total(self):
        total = self.key
        if self.left is not None:
            total += self.left.total()
        if self.right is not None:
            total += self.right.total()
        return total


def main():
    root, seed = Node(500000), 1
    for _ in range(120000):
        seed = seed * 16807 % 1000003
        root.insert(seed)
    print(root.total())


main()
