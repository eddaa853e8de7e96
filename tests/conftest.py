import gc


def pytest_collection_finish():
    """The collector would spend a tenth of the run going through the imported libraries."""
    gc.freeze()
    gc.set_threshold(20_000)
