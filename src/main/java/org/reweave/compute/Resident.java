package org.reweave.compute;

import static java.util.Objects.requireNonNull;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;

/**
 * A handle to data that stays where it was last written, on the host or on a device, until the other side asks for it.
 * On the CPU, nothing is ever moved. What the host is handed is valid until a shader writes. Several threads may read
 * it, and one at a time may write.
 */
public final class Resident<T> {
    private final T host;
    private final DeviceLayout<T> layout;
    private final Scratch memory = new Scratch();
    private Place place = Place.HOST;

    /** Of the device that it was last on. */
    private @Nullable Launcher holder;

    private enum Place {
        HOST,
        BOTH,
        DEVICE
    }

    /** The parts are of the object's arrays, as buffers of bytes, ints, longs or floats. A device has them in a row. */
    public Resident(T host, Function<T, List<? extends Buffer>> parts) {
        this.host = host;
        layout = new DeviceLayout<>(parts);
    }

    public static <T> Resident<T> ofPlanes(T host, Function<T, FloatPlane[]> planes) {
        return new Resident<>(
                host,
                own -> Stream.of(planes.apply(own))
                        .map(plane -> FloatBuffer.wrap(plane.data(), 0, plane.size()))
                        .toList());
    }

    public static Resident<FloatPlane[]> of(FloatPlane[] planes) {
        return ofPlanes(planes, own -> own);
    }

    public static Resident<FloatPlane> of(FloatPlane plane) {
        return ofPlanes(plane, own -> new FloatPlane[] {own});
    }

    public static Resident<Mask[]> of(Mask[] masks) {
        return new Resident<>(
                masks,
                own -> Stream.of(own)
                        .map(mask -> ByteBuffer.wrap(mask.data(), 0, mask.size()))
                        .toList());
    }

    public static Resident<Mask> of(Mask mask) {
        return new Resident<>(mask, own -> List.of(ByteBuffer.wrap(own.data(), 0, own.size())));
    }

    public static Resident<float[]> of(float[] values) {
        return new Resident<>(values, own -> List.of(FloatBuffer.wrap(own)));
    }

    public static Resident<int[]> of(int[] values) {
        return new Resident<>(values, own -> List.of(IntBuffer.wrap(own)));
    }

    /** For the host to read. */
    public T read() {
        if (place == Place.DEVICE) {
            fetch(List.of(this));
        }
        return host;
    }

    /** For the host to read and write. */
    public T change() {
        if (place != Place.HOST) {
            read();
            place = Place.HOST;
        }
        return host;
    }

    /** For the host to write anew, or to resize before a shader does. */
    public T overwrite() {
        place = Place.HOST;
        return host;
    }

    /** For a shader to read. */
    public Launcher.Argument in() {
        return launcher -> {
            if (place == Place.HOST || !memory.isOn(launcher)) {
                int bytes = layout.bytes(read());
                bufferOn(launcher).write(new Driver.Rows(0, bytes, bytes, 1), into -> layout.pack(host, into));
                place = Place.BOTH;
            }
            return bufferOn(launcher);
        };
    }

    /** For a shader to read and write. */
    public Launcher.Argument inOut() {
        return launcher -> {
            in().on(launcher);
            return out().on(launcher);
        };
    }

    /** For a shader to write anew, at the size that it has on the host. */
    public Launcher.Argument out() {
        return launcher -> {
            Driver.Buffer buffer = bufferOn(launcher);
            place = Place.DEVICE;
            return buffer;
        };
    }

    private Driver.Buffer bufferOn(Launcher launcher) {
        holder = launcher;
        return memory.bytes(layout.bytes(host)).on(launcher);
    }

    /** Brings to the host whichever of these one device holds alone, with one wait for all. */
    public static void fetch(List<? extends Resident<?>> handles) {
        List<Resident<?>> away = new ArrayList<>(new LinkedHashSet<>(handles));
        away.removeIf(handle -> handle.place != Place.DEVICE);
        if (away.isEmpty()) {
            return;
        }
        Launcher launcher = requireNonNull(away.get(0).holder);
        if (launcher.isLost()) {
            throw new DeviceException(launcher.driver().name() + " has failed", null);
        }
        launcher.driver()
                .read(
                        away.stream().map(handle -> handle.partOn(launcher)).toList(),
                        bytes -> away.forEach(handle -> handle.take(bytes)));
    }

    private Driver.Part partOn(Launcher launcher) {
        return new Driver.Part(memory.on(launcher), layout.bytes(host));
    }

    private void take(ByteBuffer bytes) {
        layout.unpack(bytes, host);
        place = Place.BOTH;
    }

    /** If it went with a device that failed, goes back to what the host last had, and returns true. */
    public boolean recover() {
        boolean lost = place == Place.DEVICE && requireNonNull(holder).isLost();
        if (lost) {
            place = Place.HOST;
        }
        return lost;
    }
}
