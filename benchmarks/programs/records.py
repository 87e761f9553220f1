def passed(pupil):
    return pupil["points"] >= 50


def main():
    pupils = [{"name": "u" + str(i), "points": i * 37 % 101} for i in range(1, 50001)]
    state = {"count": 0, "letters": 0}

    def visit(pupil):
        if passed(pupil) and pupil["name"].endswith("1"):
            state["count"] += 1
            state["letters"] += len(pupil["name"])

    for _ in range(30):
        for pupil in pupils:
            visit(pupil)
    print(state["count"], state["letters"])


main()
