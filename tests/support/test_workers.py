import loky

from povmcert.support.workers import SERIAL, workers_for


def test_longer_work_gets_more_processes_only_where_the_user_left_that_open():
    assert workers_for(0, None).for_work(0.1).jobs == 1
    assert workers_for(0, None).for_work(60).jobs == loky.cpu_count()
    assert workers_for(0, 1).for_work(60).jobs == SERIAL.for_work(60).jobs == 1
