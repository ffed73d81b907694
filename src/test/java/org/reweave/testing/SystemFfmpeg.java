package org.reweave.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The system's ffmpeg, which makes inputs and judges outputs independently of the bundled one. */
public final class SystemFfmpeg {
    /** Ten frames of a moving test card. */
    public static final String CARD = "-f lavfi -i testsrc2=size=96x64:rate=10:duration=1";

    public static final String TONE = "-f lavfi -i sine=duration=1";

    private SystemFfmpeg() {}

    public static Path make(Path file, Object... arguments) {
        List<Object> all = new ArrayList<>(List.of(arguments));
        all.add(file);
        run("ffmpeg", all.toArray());
        return file;
    }

    /** One line for each thing that ffprobe is asked about. */
    public static List<String> probe(Path file, String streams, String entries) {
        return run(
                        "ffprobe",
                        "-of default=nw=1:nk=1",
                        streams.isEmpty() ? "" : "-select_streams " + streams,
                        "-show_entries",
                        entries,
                        file)
                .lines()
                .toList();
    }

    /** A checksum of the streams that the options select. */
    public static String checksum(Path file, String options) {
        return run("ffmpeg", "-i", file, options, "-f md5 -");
    }

    private static String run(String program, Object... arguments) {
        Needs.program(program);
        List<String> command = new ArrayList<>(List.of(program, "-v", "error"));
        command.addAll(Outcome.words(arguments));
        return Outcome.of(new ProcessBuilder(command)).succeeded().out();
    }
}
