package org.reweave.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;

@Timeout(240)
class DeviceBenchmarkTest {
    private static final String TWO_TIMES = " \\| \\d+\\.\\d \\| \\d+\\.\\d \\|";

    @Test
    void shouldPrintATableOfEveryDeviceAndTheChoice() {
        Needs.openCl();

        assertThat(Outcome.reweave("devices --benchmark").succeeded().out())
                .startsWith("reweave ")
                .containsPattern("\n\\| cpu \\| CPU, [^|]+" + TWO_TIMES)
                .containsPattern("\n\\| opencl:0 \\| [^|]+ MB, [^|]+" + TWO_TIMES)
                .contains("For remove, --device auto takes ", "For receive, --device auto takes ");
    }
}
