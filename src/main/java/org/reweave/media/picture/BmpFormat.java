package org.reweave.media.picture;

import java.nio.ByteBuffer;
import org.reweave.image.Rect;

/** The header gives a resolution. Only its longest version can point to a profile, and FFmpeg writes a shorter one. */
record BmpFormat() implements MetadataFormat {
    private static final int HEADER = 14;
    private static final int SHORTEST_WITH_RESOLUTION = 40;
    private static final int SHORTEST_WITH_PROFILE = 124;
    private static final int X_RESOLUTION = HEADER + 24;
    private static final int Y_RESOLUTION = HEADER + 28;
    private static final int COLOUR_SPACE = HEADER + 56;
    private static final int PROFILE_START = HEADER + 112;
    private static final int PROFILE_LENGTH = HEADER + 116;

    @Override
    public boolean encloses(byte[] file) {
        return Bytes.hasAt(file, 0, "BM") && file.length >= HEADER + SHORTEST_WITH_RESOLUTION;
    }

    @Override
    public Metadata read(byte[] file) {
        MetadataBuilder found = new MetadataBuilder();
        ByteBuffer in = Bytes.little(file);
        if (in.getInt(HEADER) >= SHORTEST_WITH_RESOLUTION) {
            found.resolution(Resolution.perMetre(in.getInt(X_RESOLUTION), in.getInt(Y_RESOLUTION)));
        }
        if (in.getInt(HEADER) >= SHORTEST_WITH_PROFILE && Bytes.hasAt(file, COLOUR_SPACE, "DEBM")) {
            found.attempt(
                    MetadataKind.PROFILE,
                    () -> found.profile(
                            Bytes.part(file, HEADER + in.getInt(PROFILE_START), in.getInt(PROFILE_LENGTH))));
        }
        return found.build();
    }

    @Override
    public boolean holds(MetadataKind kind, Metadata metadata) {
        return kind == MetadataKind.RESOLUTION;
    }

    @Override
    public byte[] write(byte[] file, Metadata metadata, Rect size) {
        return metadata.resolution()
                .map(resolution -> Bytes.little(file.clone())
                        .putInt(X_RESOLUTION, Resolution.toMetres(resolution.x()))
                        .putInt(Y_RESOLUTION, Resolution.toMetres(resolution.y()))
                        .array())
                .orElse(file);
    }
}
