package org.reweave.media.output;

import java.nio.file.Path;
import java.util.Map;
import org.reweave.fault.BadInputException;
import org.reweave.io.Folders;
import org.reweave.io.Location;
import org.reweave.io.NumberedName;
import org.reweave.io.OutputPolicy;

/** The files of an HLS output: {@code NAME.m3u8}, and beside it {@code NAME-0000.ts} and so on. */
final class Playlist {
    private static final String PIECE_SECONDS = "2";

    private Playlist() {}

    private static NumberedName pieces(Location location) {
        Path path = location.file()
                .orElseThrow(() ->
                        new BadInputException("HLS is written as files; name a playlist such as live/stream.m3u8"));
        NumberedName named = NumberedName.after(path);
        // The muxer reads a meaning into every %, and has no way to escape one.
        if (named.folder().toString().contains("%")) {
            throw new BadInputException(
                    "HLS cannot be written in a folder with % in its name, as " + named.folder() + " has");
        }
        return new NumberedName(path, named.prefix().replace('%', '_'), named.digits(), ".ts");
    }

    static void prepare(Location location, OutputPolicy policy) {
        Folders.make(pieces(location).folder());
        pieces(location).existingFiles().forEach(policy::check);
    }

    static Map<String, String> options(Location location) {
        NumberedName pieces = pieces(location);
        String stem = pieces.folder().resolve(pieces.prefix()).toString();
        return Map.of(
                "hls_time",
                PIECE_SECONDS,
                "hls_playlist_type",
                "event",
                "hls_segment_filename",
                "file:" + stem + "%0" + pieces.digits() + "d.ts");
    }
}
