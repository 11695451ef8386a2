import pytest
import streamlit as st

from apsp_viz.ui.core.component import mount


@pytest.mark.parametrize(("state", "expected"), [({"key": {"copy": 7}}, [7]), ({}, [])])
def test_a_message_for_an_unmounted_component_is_dropped(monkeypatch, state, expected):
    given, got = {}, []
    monkeypatch.setattr("apsp_viz.ui.core.component.script_of_component", str)
    monkeypatch.setattr(st.components.v2, "component", lambda *_, **__: given.update)
    monkeypatch.setattr(st, "session_state", state)
    mount("name", "entry", "key", None, copy=got.append)
    given["on_copy_change"]()
    assert got == expected
