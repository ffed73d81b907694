package org.reweave.compute;

import java.nio.Buffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.image.FloatPlane;

/** Device memory for arrays that are the caller's, and may be others at each call. For one thread. */
public final class BorrowedArrays {
    private final Resident<List<Buffer>> handle = new Resident<>(
            new ArrayList<>(), parts -> parts.stream().map(Buffer::duplicate).toList());

    /** Stands for these from now on. They are wrapped as for a {@link Resident}. */
    public BorrowedArrays of(Buffer... parts) {
        handle.overwrite().clear();
        handle.overwrite().addAll(List.of(parts));
        return this;
    }

    public BorrowedArrays of(FloatPlane... planes) {
        return of(Stream.of(planes)
                .map(plane -> FloatBuffer.wrap(plane.data(), 0, plane.size()))
                .toArray(Buffer[]::new));
    }

    public Launcher.Argument in() {
        return handle.in();
    }

    public Launcher.Argument inOut() {
        return handle.inOut();
    }

    public Launcher.Argument out() {
        return handle.out();
    }

    /** Waits for what a shader wrote. */
    public void fetch() {
        handle.read();
    }
}
