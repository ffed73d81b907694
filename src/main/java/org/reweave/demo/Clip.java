package org.reweave.demo;

import java.nio.file.Path;
import java.util.Locale;
import org.reweave.image.ColourTags;
import org.reweave.image.PixelLayout;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.io.OutputPolicy;
import org.reweave.io.Resources;

/** The demo's clips: each a world, a camera that moves over it, a logo, and a balloon that passes. */
public enum Clip {
    TOWN,
    MEADOW;

    static final int FRAMES = 75;
    static final VideoFormat FORMAT = VideoFormat.of(
            640,
            360,
            PixelLayout.YUV420,
            new ColourTags(ColourTags.Range.LIMITED, ColourTags.BT709, ColourTags.BT709, ColourTags.BT709),
            Timing.PICTURES);

    String file(String suffix) {
        return name().toLowerCase(Locale.ROOT) + suffix;
    }

    /** The clip with its clutter. */
    String clutteredFile() {
        return file(".mp4");
    }

    String truthFile() {
        return file(".truth.mp4");
    }

    String masksFile() {
        return file(".masks.mkv");
    }

    /** Copies the bundled clip with its clutter into a folder. */
    public Path unpackCluttered(Path folder) {
        return unpack(clutteredFile(), folder);
    }

    static Path unpack(String name, Path folder) {
        Path file = folder.resolve(name);
        new OutputPolicy(OutputPolicy.Existing.REPLACE).write(file, Resources.bytesOf("demo/" + name));
        return file;
    }

    void paintWorld(Brush brush, int x, int y, int frame) {
        if (this == TOWN) {
            Scenery.town(brush, x + 3.3 * frame, y + 5 * Math.sin(frame / 14.0));
        } else {
            double zoom = 1 - 0.0012 * frame;
            Scenery.meadow(brush, 320 + (x - 320) * zoom - 2.4 * frame, 180 + (y - 180) * zoom);
        }
    }

    void paintClutter(Brush brush, int x, int y, int frame) {
        if (this == TOWN) {
            Clutter.logo(brush, x - 550, y - 62);
            Clutter.balloon(brush, x - 30 - 5.6 * frame, y - 190 + 26 * Math.sin(frame / 12.0));
        } else {
            Clutter.logo(brush, x - 110, y - 300);
            Clutter.balloon(brush, x - 600 + 5.2 * frame, y - 200 + 1.3 * frame);
        }
    }
}
