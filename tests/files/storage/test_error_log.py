from wflo_app.files.storage.error_log import MAX_LOG_BYTES, log_error, log_path
from wflo_app.version import __version__


def test_an_entry_has_the_version_the_place_and_any_text():
    try:
        raise ValueError("风 \udc80")
    except ValueError as error:
        text = log_error(error).read_text("utf-8")
    assert f"WFLO {__version__}" in text and "test_error_log.py" in text
    assert "ValueError: 风 \\udc80" in text


def test_the_log_rotates_and_keeps_the_newest(data_folder):
    for number in range(100):
        log_error(ValueError(f"{'x' * 200_000} number {number}"))
    sizes = {path.name: path.stat().st_size for path in data_folder.iterdir()}
    assert set(sizes) == {"errors.log", "errors.old.log"}
    assert max(sizes.values()) < 1.1 * MAX_LOG_BYTES
    assert log_path().read_text("utf-8").rstrip().endswith("number 99")


def test_a_log_that_cannot_be_written_is_no_second_error():
    log_path().mkdir()
    assert log_error(ValueError()) is None
