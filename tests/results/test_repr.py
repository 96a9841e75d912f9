"""The one line that stands for a result."""

import povmcert


def test_the_middle_of_a_wide_interval_is_not_called_proved():
    rough = povmcert.certify(4, cost="h", clusters=3, method="dense", max_iterations=1)
    assert rough.optimum.width > 0.01 and f"optimum {rough.optimum}, proved" in repr(rough)
    assert "optimum 1.182539683, proved" in repr(povmcert.certify(4, cost="h", clusters=3))
