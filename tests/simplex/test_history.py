import random

from lptools.simplex.basis_history import History, differences


def test_every_basis_comes_back():
    draw, history, states, kept = random.Random(0), History(), bytearray(200), []
    for step in range(300):
        for _ in range(draw.choice([0, 1, 2, 2, 50])):
            states[draw.randrange(200)] = draw.randrange(4)
        kept.append(bytes(states))
        assert history.add(states) == step
    assert [history[step] for step in range(300)] == kept
    assert all(history.changed_at(step) == (kept[step] != kept[step - 1]) for step in range(1, 300))


def test_differences():
    assert differences(b"\0\1\2\3", b"\0\2\2\0") == [1, 3]
    assert differences(b"", b"") == []
