from lpcli.formats.names import NameTable


def test_names_keep_their_numbers_as_the_table_grows():
    table = NameTable()
    names = [b"x%d" % k for k in range(5000)]
    assert [table.add(name, 0, len(name)) for name in names] == list(range(5000))
    assert [table.find(b" " + name + b"0", 1, 1 + len(name)) for name in names] == list(range(5000))
    assert table.find(b"x", 0, 1) == table.find(b"X1", 0, 2) == -1


def test_one_letter_in_two_encodings_gives_two_names():
    table = NameTable()
    for name in ("é".encode(), "é".encode("latin-1")):
        table.add(name, 0, len(name))
    assert len(set(table.decoded())) == 2
