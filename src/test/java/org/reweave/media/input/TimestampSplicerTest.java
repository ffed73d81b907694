package org.reweave.media.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_alloc;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.List;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.Rational;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Tags;
import org.reweave.media.Track;

class TimestampSplicerTest {
    private static final Rational MILLISECOND = new Rational(1, 1000);

    /** Each row is where the source's clock goes after two seconds, with or without a new connection. */
    @ParameterizedTest
    @CsvSource({"0, false", "9000000, false", "0, true", "77000, true"})
    void shouldKeepSoundInStepOverAJump(long restart, boolean reconnects) {
        Ffmpeg.load();
        List<Track> tracks = Stream.of(AVMEDIA_TYPE_VIDEO, AVMEDIA_TYPE_AUDIO)
                .map(type -> new Track(type, avcodec_parameters_alloc().codec_type(type), MILLISECOND, Tags.NONE, 0))
                .toList();
        TimestampSplicer splicer = new TimestampSplicer(tracks);
        AVPacket packet = av_packet_alloc();
        long last = -1;
        for (int frame = 0; frame < 100; frame++) {
            if (frame == 50 && reconnects) {
                splicer.startAnew();
            }
            long time = frame < 50 ? 5000 + 40L * frame : restart + 40L * (frame - 50);
            assertThat(splicer.splice(packet.pts(time).dts(time).duration(40), MILLISECOND, 0))
                    .isTrue();
            long picture = packet.pts();
            assertThat(splicer.splice(packet.pts(time + 10).dts(time + 10).duration(40), MILLISECOND, 1))
                    .isTrue();

            assertThat(packet.pts() - picture).isEqualTo(10);
            assertThat(picture - last).isBetween(1L, 50L);
            last = picture;
        }
        av_packet_free(packet);
        tracks.forEach(Track::close);
    }
}
