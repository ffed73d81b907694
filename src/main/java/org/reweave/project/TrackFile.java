package org.reweave.project;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.reweave.image.PackedMask;
import org.reweave.image.Rect;
import org.reweave.mask.track.MaskTrack;
import org.reweave.mask.track.Outline;

/** The tracked frames of a {@link MaskTrack} as bytes. {@code docs/project-format.md} gives the layout. */
final class TrackFile {
    static final String EXTENSION = ".rwt";

    private static final int MAGIC = 'R' << 24 | 'W' << 16 | 'T' << 8 | '1';

    private TrackFile() {}

    static byte[] write(List<MaskTrack.Tracked> frames) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CRC32 checksum = new CRC32();
        try (DataOutputStream out = new DataOutputStream(new CheckedOutputStream(bytes, checksum))) {
            out.writeInt(MAGIC);
            out.writeInt(frames.size());
            for (MaskTrack.Tracked frame : frames) {
                out.writeDouble(frame.seconds());
                out.writeBoolean(frame.doubtful());
                write(frame.outline().hole(), out);
                write(frame.outline().object(), out);
            }
            out.writeInt((int) checksum.getValue());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(PackedMask mask, DataOutputStream out) throws IOException {
        Rect extent = mask.extent();
        byte[] runs = mask.bytes();
        for (int number : new int[] {extent.x(), extent.y(), extent.width(), extent.height(), runs.length}) {
            out.writeInt(number);
        }
        out.write(runs);
    }

    /** Throws {@link IllegalArgumentException} if the bytes are damaged. */
    static List<MaskTrack.Tracked> read(InputStream bytes) throws IOException {
        CRC32 checksum = new CRC32();
        DataInputStream in = new DataInputStream(new CheckedInputStream(new BufferedInputStream(bytes), checksum));
        try {
            if (in.readInt() != MAGIC) {
                throw new IllegalArgumentException("it is no file of tracked masks");
            }
            List<MaskTrack.Tracked> frames = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                double seconds = in.readDouble();
                boolean doubtful = in.readBoolean();
                frames.add(new MaskTrack.Tracked(seconds, new Outline(mask(in), mask(in)), doubtful));
            }
            if ((int) checksum.getValue() != in.readInt() || in.read() >= 0) {
                throw new IllegalArgumentException("it does not match its checksum");
            }
            return frames;
        } catch (EOFException e) {
            throw new IllegalArgumentException("it is cut off", e);
        }
    }

    private static PackedMask mask(DataInputStream in) throws IOException {
        Rect extent = new Rect(in.readInt(), in.readInt(), in.readInt(), in.readInt());
        return PackedMask.unpack(extent, in.readNBytes(Math.max(0, in.readInt())));
    }
}
