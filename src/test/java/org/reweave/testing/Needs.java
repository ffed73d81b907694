package org.reweave.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.reweave.compute.opencl.ClDevice;

/** What a test needs from the machine. Without it the test is skipped, except in CI, where it fails. */
public final class Needs {
    private Needs() {}

    public static void openCl() {
        that(!ClDevice.all().isEmpty(), "an OpenCL device");
    }

    public static void program(String name) {
        that(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
                name);
    }

    public static void file(Path path) {
        that(Files.exists(path), path.toString());
    }

    public static void address(String host) {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName(host))) {
            that(socket.isBound(), host);
        } catch (IOException e) {
            that(false, "the address " + host);
        }
    }

    public static void that(boolean present, String what) {
        if (System.getenv("CI") != null) {
            assertThat(present).as("CI has " + what).isTrue();
        }
        assumeTrue(present, "needs " + what);
    }
}
