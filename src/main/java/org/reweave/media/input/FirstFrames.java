package org.reweave.media.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.reweave.image.Frame;
import org.reweave.image.VideoFormat;
import org.reweave.io.Location;

/** Reads back the start of what an earlier run recorded. */
public final class FirstFrames {
    private FirstFrames() {}

    /** Up to so many frames from a row of files, in a format's layout. They end at a file of another size. */
    public static List<Frame> of(List<Path> files, VideoFormat format, int count) {
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < files.size() && frames.size() < count; i++) {
            try (VideoReader reader =
                    VideoReader.open(new Location.File(files.get(i)), ReadOptions.plain(unheeded -> {}))) {
                if (!reader.format().bounds().equals(format.bounds())) {
                    break;
                }
                do {
                    frames.add(new Frame(format));
                    reader.readStill(frames.get(frames.size() - 1));
                } while (frames.size() < count && reader.advance());
            }
        }
        return frames;
    }
}
