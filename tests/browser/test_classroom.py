from benchmarks.classroom import hold_class, usage
from tests.test_state import wait_until


def test_a_small_class_is_served_beside_a_huge_job_which_stops_when_its_tab_closes(browser, server):
    height = hold_class(browser, server, visitors=4)
    wait_until(lambda: usage(server).threads < height.threads and usage(server).busy < 0.2)
