package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avutil.av_calloc;
import static org.bytedeco.ffmpeg.global.avutil.av_make_q;
import static org.bytedeco.ffmpeg.global.avutil.av_mallocz;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avformat.AVChapter;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.reweave.image.Rational;

/** A chapter, with its times in microseconds. */
public record Chapter(long start, long end, Tags tags) {
    public static List<Chapter> allOf(AVFormatContext file) {
        return IntStream.range(0, file.nb_chapters())
                .mapToObj(file::chapters)
                .map(chapter -> {
                    Rational tick = Ffmpeg.fromNative(chapter.time_base()).orElse(Track.MICROSECOND);
                    return new Chapter(
                            Ffmpeg.rescale(chapter.start(), tick, Track.MICROSECOND),
                            Ffmpeg.rescale(chapter.end(), tick, Track.MICROSECOND),
                            Tags.of(chapter.metadata()));
                })
                .toList();
    }

    /** What lies between two times, on a clock that starts at the first. */
    public Optional<Chapter> within(long from, long to) {
        return end > from && start < to
                ? Optional.of(new Chapter(Math.max(start, from) - from, Math.min(end, to) - from, tags))
                : Optional.empty();
    }

    /** The file then owns the memory. FFmpeg's own function for this is not public. */
    public static void addAll(List<Chapter> chapters, AVFormatContext file) {
        if (chapters.isEmpty()) {
            return;
        }
        file.chapters(new PointerPointer<>(Ffmpeg.allocated(av_calloc(chapters.size(), Long.BYTES))));
        for (Chapter chapter : chapters) {
            AVChapter added = new AVChapter(Ffmpeg.allocated(av_mallocz(Pointer.sizeof(AVChapter.class))));
            added.id(file.nb_chapters() + 1L)
                    .time_base(av_make_q(1, 1000))
                    .start(chapter.start / 1000)
                    .end(chapter.end / 1000);
            file.chapters(file.nb_chapters(), added.metadata(chapter.tags.toNative()))
                    .nb_chapters(file.nb_chapters() + 1);
        }
    }
}
