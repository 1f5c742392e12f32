from hetloc.text import argument, on_command_line


def test_an_option_is_spelt_as_its_user_would_type_it():
    def spellings():
        return [argument("time_limit"), argument("shared", True), argument("reports", "any")]

    assert spellings() == ["time_limit=...", "shared=True", "reports='any'"]
    token = on_command_line.set(True)
    assert spellings() == ["--time-limit", "--shared", "--reports any"]
    on_command_line.reset(token)
