package org.reweave.media.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.bytedeco.ffmpeg.global.avcodec.av_codec_is_encoder;
import static org.bytedeco.ffmpeg.global.avcodec.av_codec_iterate;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.javacpp.Pointer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.image.ColourTags;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rational;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.media.Ffmpeg;

/** The options that are built. None of this needs hardware. */
class TuningTest {
    private static final VideoFormat FORMAT =
            VideoFormat.of(1280, 720, PixelLayout.YUV420, ColourTags.UNTAGGED, Timing.fixedRate(new Rational(25, 1)));

    @BeforeAll
    static void load() {
        Ffmpeg.load();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            h264_nvenc          | default  | b=0 cq=18.0 rc=vbr
            hevc_nvenc          | 23.5     | b=0 cq=23.5 rc=vbr
            h264_nvenc          | 0        | b=0 cq=1.0 rc=vbr
            av1_nvenc           | 63       | b=0 cq=63.0 rc=vbr
            h264_nvenc          | 5M       | b=5000000
            hevc_nvenc          | lossless | tune=lossless
            h264_qsv            | default  | flags=+qscale global_quality=2124
            vp9_qsv             | 63       | global_quality=51
            mpeg2_qsv           | default  | flags=+qscale global_quality=236
            mjpeg_qsv           | default  | global_quality=95
            h264_qsv            | 5M       | b=5000000
            h264_vaapi          | default  | global_quality=18 rc_mode=CQP
            hevc_vaapi          | 0        | global_quality=1 rc_mode=CQP
            av1_vaapi           | default  | global_quality=89 rc_mode=CQP
            vp9_vaapi           | 63       | global_quality=255 rc_mode=CQP
            vp8_vaapi           | 63       | global_quality=127 rc_mode=CQP
            mpeg2_vaapi         | default  | global_quality=2 rc_mode=CQP
            mjpeg_vaapi         | default  | global_quality=95
            hevc_d3d12va        | 30       | global_quality=30 rc_mode=CQP
            h264_vulkan         | default  | qp=18 rc_mode=cqp
            h264_videotoolbox   | default  | flags=+qscale global_quality=7670
            hevc_videotoolbox   | 0        | flags=+qscale global_quality=11800
            prores_videotoolbox | default  | ''
            h264_mf             | default  | b=4608000 quality=65 rate_control=quality
            hevc_mf             | 51       | b=4608000 quality=1 rate_control=quality
            h264_mf             | 5M       | b=5000000 rate_control=u_vbr
            h264_v4l2m2m        | default  | b=4608000
            mpeg4_v4l2m2m       | default  | b=4608000
            """)
    void shouldAskForAQualityOnTheEncodersOwnScale(String encoder, String quality, String options) {
        Tuning tuning = hardware(encoder, "aarch64");
        assertThat(tuning.offers(quality(quality))).isTrue();
        assertThat(text(tuning.rateControl(quality(quality), FORMAT))).isEqualTo(options);
    }

    @ParameterizedTest
    @CsvSource({
        "h264_nvenc, 52",
        "av1_nvenc, lossless",
        "h264_qsv, lossless",
        "h264_vaapi, lossless",
        "mpeg2_vaapi, 20",
        "mjpeg_vaapi, 5M",
        "h264_v4l2m2m, 20"
    })
    void shouldNotOfferWhatTheEncoderWouldIgnore(String encoder, String quality) {
        assertThat(hardware(encoder, "aarch64").offers(quality(quality))).isFalse();
    }

    @Test
    void shouldAskAnIntelMacOnlyForABitRate() {
        Tuning tuning = hardware("h264_videotoolbox", "x86_64");
        assertThat(tuning.offers(quality("20"))).isFalse();
        assertThat(text(tuning.rateControl(quality("default"), FORMAT))).isEqualTo("b=4608000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            h264_nvenc        | FILE | forced-idr=1
            h264_nvenc        | LIVE | bf=0 delay=0 forced-idr=1 tune=ll zerolatency=1
            h264_qsv          | FILE | forced_idr=1
            hevc_qsv          | LIVE | async_depth=1 bf=0 forced_idr=1 preset=veryfast
            h264_vaapi        | LIVE | async_depth=1 bf=0
            h264_vulkan       | LIVE | async_depth=1 bf=0 tune=ll usage=stream
            h264_videotoolbox | LIVE | bf=0 realtime=1
            h264_mf           | LIVE | bf=0 flags=+low_delay scenario=live_streaming
            """)
    void shouldAskForLowDelayAndIdrFrames(String encoder, Tuning.Pace pace, String options) {
        assertThat(text(hardware(encoder, "aarch64").general(pace))).isEqualTo(options);
    }

    @Test
    void shouldKnowEveryBundledHardwareEncoder() {
        assertThat(HardwareEncoders.builtIn())
                .isNotEmpty()
                .allMatch(name -> Codec.named(name).flatMap(Codec::hardware).isPresent());
    }

    @Test
    void shouldGiveEveryBundledEncoderOnlyOptionsAndValuesThatItHas() {
        List<Codec> codecs = new ArrayList<>();
        Pointer position = new Pointer();
        for (AVCodec codec = av_codec_iterate(position); codec != null; codec = av_codec_iterate(position)) {
            if (av_codec_is_encoder(codec) != 0 && codec.type() == AVMEDIA_TYPE_VIDEO) {
                codecs.add(new Codec(codec));
            }
        }
        assertThat(codecs).hasSizeGreaterThan(50);
        for (Codec codec : codecs) {
            Stream.of("default", "0", "23.5", "51", "5M", "lossless")
                    .map(TuningTest::quality)
                    .filter(codec.tuning()::offers)
                    .forEach(quality -> Stream.of(Tuning.Pace.values()).forEach(pace -> apply(codec, quality, pace)));
        }
    }

    private static void apply(Codec codec, Encoding.Quality quality, Tuning.Pace pace) {
        Encoding encoding = new Encoding(Optional.empty(), Optional.empty(), quality);
        AVCodecContext context = avcodec_alloc_context3(codec.encoder());
        assertThatCode(() -> EncoderOptions.of(codec.tuning(), encoding, pace, FORMAT)
                        .applyTo(context))
                .as("%s, %s, %s", codec.name(), quality, pace)
                .doesNotThrowAnyException();
        avcodec_free_context(context);
    }

    /** By name alone, since each platform's FFmpeg has only some of them. */
    private static Tuning hardware(String encoder, String processor) {
        String codec = encoder.replaceFirst("_.*", "").replace("mpeg2", "mpeg2video");
        return new HardwareTuning(
                HardwareApi.of(encoder, processor).orElseThrow(),
                avcodec_descriptor_get_by_name(codec).id());
    }

    private static Encoding.Quality quality(String text) {
        return switch (text) {
            case "default" -> new Encoding.Quality.Transparent();
            case "lossless" -> new Encoding.Quality.Lossless();
            case "5M" -> new Encoding.Quality.Bitrate(5_000_000);
            default -> new Encoding.Quality.Crf(Double.parseDouble(text));
        };
    }

    private static String text(Map<String, String> options) {
        return options.entrySet().stream().map(Object::toString).sorted().collect(Collectors.joining(" "));
    }
}
