package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.reweave.media.Tags;

/** A DASH manifest's streams are the same content at several qualities. Only the best of each kind is read. */
final class Representations {
    private static final Comparator<AVStream> QUALITY = Comparator.<AVStream>comparingLong(stream ->
                    (long) stream.codecpar().width() * stream.codecpar().height())
            .thenComparingLong(stream -> tag(stream, "variant_bitrate")
                    .filter(rate -> rate.matches("\\d{1,18}"))
                    .map(Long::parseLong)
                    .orElse(0L));

    private Representations() {}

    /** There is one kind of video, and a kind of sound or subtitles for each language. */
    private record Kind(int mediaType, Optional<String> language) {
        static Kind of(AVStream stream) {
            int type = stream.codecpar().codec_type();
            return new Kind(type, tag(stream, "language").filter(any -> type != AVMEDIA_TYPE_VIDEO));
        }
    }

    static void discardAllButBest(List<AVStream> streams) {
        for (List<AVStream> alike :
                streams.stream().collect(Collectors.groupingBy(Kind::of)).values()) {
            int best = Collections.max(alike, QUALITY).index();
            alike.stream().filter(stream -> stream.index() != best).forEach(stream -> stream.discard(AVDISCARD_ALL));
        }
    }

    private static Optional<String> tag(AVStream stream, String key) {
        return Tags.of(stream.metadata()).get(key);
    }
}
