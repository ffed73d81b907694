package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_PRORES;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_RAWVIDEO;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_best_pix_fmt_of_list;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_BT470BG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_SPC_RGB;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NONE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_NV12;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_P010LE;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_PAL8;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.swscale.sws_isSupportedOutput;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.PixelLayout;
import org.reweave.image.VideoFormat;
import org.reweave.io.Location;
import org.reweave.media.Grading;
import org.reweave.media.PixelFormats;
import org.reweave.media.Track;
import org.reweave.media.input.InputProperties;

/** Picks the encoder and the pixel format for an output, changing as little of the input as the container allows. */
final class EncoderChoice {
    private static final List<String> LOSSY_FALLBACKS = List.of("h264", "vp9", "av1", "mpeg2video");
    private static final List<String> LOSSLESS_FALLBACKS = List.of("ffv1", "h264", "libx264rgb", "vp9");

    /** Pictures taller than this are high definition, for which players assume BT.709. */
    private static final int STANDARD_DEFINITION_LINES = 576;

    private final Location path;
    private final Container container;
    private final Encoding encoding;
    private final VideoFormat format;
    private final Warnings warnings;
    private final Optional<Track> input;
    private final Grading grading;
    private final Tuning.Pace pace;

    EncoderChoice(Output output, Container container, VideoFormat format, Recording recording) {
        path = output.location();
        encoding = output.encoding();
        warnings = output.warnings();
        this.container = container;
        this.format = format;
        pace = recording.isLive() || path instanceof Location.Url || container.isPlaylist()
                ? Tuning.Pace.LIVE
                : Tuning.Pace.FILE;
        // A camera's codec is seldom one to record in, or fast enough to encode.
        input = recording.video().map(InputProperties::video).filter(any -> pace == Tuning.Pace.FILE);
        grading = recording.video().map(InputProperties::grading).orElse(Grading.NONE);
    }

    /** Opens the codec that was asked for, or else the first that works of the input's and the usual ones. */
    Encoder open() {
        List<Codec> candidates =
                encoding.codec().map(name -> List.of(requested(name))).orElseGet(this::defaults);
        if (encoding.device().isPresent() && candidates.stream().noneMatch(Codec::needsUpload)) {
            throw new BadInputException(
                    Setting.ENCODER_DEVICE + " is for a VAAPI, Vulkan or Direct3D 12 encoder, such as "
                            + Setting.CODEC.of("h264_vaapi") + "; NVENC takes " + Setting.ENCODER_OPTION.of("gpu=N"));
        }
        List<BadInputException> refusals = new ArrayList<>();
        for (Codec codec : candidates) {
            Optional<BadInputException> refusal = Optional.empty();
            for (int pixelFormat : pixelFormatsFor(codec)) {
                try {
                    Encoder encoder = open(codec, pixelFormat, optionsFor(codec));
                    warnOfPixels(pixelFormat);
                    warnOfCodec(codec, refusals);
                    return encoder;
                } catch (BadInputException e) {
                    refusal = Optional.of(e);
                }
            }
            if (!encoding.options().isEmpty()) {
                blameOption(codec);
            }
            refusal.ifPresent(refusals::add);
        }
        throw refusals.isEmpty()
                ? new BadInputException("cannot write " + path + ": no codec for " + container.name() + " files has "
                        + wish() + "; try .mkv")
                : refusals.get(0);
    }

    /** Throws if the codec was refused for one of the user's options, which is no reason to take another codec. */
    private void blameOption(Codec codec) {
        List<Integer> pixelFormats = pixelFormatsFor(codec);
        int plainest = pixelFormats.get(pixelFormats.size() - 1);
        EncoderOptions options = optionsFor(codec);
        for (int count = 0; count <= options.given().size(); count++) {
            try {
                open(codec, plainest, options.limit(count)).close();
            } catch (BadInputException e) {
                if (count == 0) {
                    return;
                }
                throw new BadInputException(
                        Setting.ENCODER_OPTION.of(options.given().get(count - 1).key()) + ": " + e.getMessage(), e);
            }
        }
    }

    private Encoder open(Codec codec, int pixelFormat, EncoderOptions options) {
        PixelLayout layout = PixelFormats.layoutOf(pixelFormat);
        if (!holdsExactly(layout) && encoding.isLossless() && !container.isPicture()) {
            throw new BadInputException("cannot write " + path + ": " + codec.name() + " cannot keep " + ownPixels()
                    + " without loss; write .mkv, which can");
        }
        VideoFormat encoded = format.withSamples(layout, colourFor(codec, pixelFormat));
        return new Encoder(
                codec,
                container,
                options,
                encoding.device(),
                format,
                new Encoder.Target(encoded, pixelFormat, grading));
    }

    private void warnOfPixels(int pixelFormat) {
        PixelLayout layout = PixelFormats.layoutOf(pixelFormat);
        boolean reduced =
                layout.depth() < format.layout().depth() || (format.layout().alpha() && !layout.alpha());
        if (reduced || (!holdsExactly(layout) && (encoding.isLossless() || !container.isPicture()))) {
            warnings.warn(
                    path + " is written as " + PixelFormats.name(pixelFormat) + ", not as the input's " + ownPixels());
        }
    }

    private void warnOfCodec(Codec codec, List<BadInputException> refusals) {
        Optional<String> own = input.filter(track -> track.codec() != codec.id()
                        && container.holds(track.codec())
                        && track.codec() != AV_CODEC_ID_RAWVIDEO)
                .map(track -> avcodec_get_name(track.codec()).getString());
        if (encoding.codec().isEmpty() && !encoding.isLossless() && (own.isPresent() || !refusals.isEmpty())) {
            warnings.warn(path + " is written with " + codec.name() + ", since "
                    + (refusals.isEmpty()
                            ? "no " + own.orElseThrow() + " encoder here can keep these pixels at this quality"
                            : refusals.get(0).getMessage()));
        }
    }

    private String ownPixels() {
        return PixelFormats.name(PixelFormats.formatOf(format.layout())) + " pixels at " + format.width() + "x"
                + format.height();
    }

    private EncoderOptions optionsFor(Codec codec) {
        EncoderOptions options = EncoderOptions.of(codec.tuning(), encoding, pace, format);
        return input.filter(track -> track.codec() == AV_CODEC_ID_PRORES
                        && codec.id() == track.codec()
                        && track.parameters().profile() >= 0)
                .map(track -> options.with(
                        "profile", Integer.toString(track.parameters().profile())))
                .orElse(options);
    }

    /** The best first. What an encoder declares is what the newest hardware takes, so plainer formats follow. */
    private List<Integer> pixelFormatsFor(Codec codec) {
        Stream<Integer> plainer = Stream.of(AV_PIX_FMT_P010LE, AV_PIX_FMT_NV12)
                .filter(any -> codec.hardware().isPresent() && !encoding.isLossless())
                .filter(codec.pixelFormats()::contains)
                .filter(pixels -> pixels == AV_PIX_FMT_NV12 || format.layout().depth() > 8);
        return Stream.concat(Stream.of(pixelFormatFor(codec)), plainer)
                .distinct()
                .toList();
    }

    private boolean holdsExactly(PixelLayout layout) {
        PixelLayout own = format.layout();
        boolean sameSamples = layout.model() == own.model()
                && layout.chromaShiftX() == own.chromaShiftX()
                && layout.chromaShiftY() == own.chromaShiftY();
        boolean greyInColour =
                own.model() == ColourModel.GREY && format.colour().isFullRange(ColourModel.GREY);
        return (sameSamples || greyInColour) && layout.depth() >= own.depth() && (layout.alpha() || !own.alpha());
    }

    private Codec requested(String name) {
        Codec codec = Codec.named(name)
                .orElseThrow(() -> new BadInputException(
                        "there is no video encoder called '" + name + "'; try h264, hevc, vp9, av1, prores or ffv1"));
        if (codec.hardware().isPresent() && codec.pixelFormats().stream().noneMatch(pixels -> suits(codec, pixels))) {
            throw new BadInputException("the " + codec.name() + " encoder needs an even width and height");
        }
        if (!codec.tuning().offers(encoding.quality())) {
            throw new BadInputException("the " + codec.name() + " encoder does not have " + wish());
        }
        if (!container.holds(codec.id()) && codec.id() != container.usualCodec(path)) {
            throw new BadInputException("cannot write " + path + ": this format cannot hold " + name + "; try .mkv");
        }
        return codec;
    }

    private String wish() {
        if (encoding.isLossless()) {
            return "a lossless mode";
        }
        return encoding.quality() instanceof Encoding.Quality.Crf crf
                ? "a CRF setting of "
                        + BigDecimal.valueOf(crf.value()).stripTrailingZeros().toPlainString()
                : "a bit rate setting";
    }

    private List<Codec> defaults() {
        Stream<Codec> usual = Codec.withId(container.usualCodec(path)).stream();
        Stream<Codec> inherited = input.stream()
                .mapToInt(Track::codec)
                .filter(id -> id != AV_CODEC_ID_RAWVIDEO && !encoding.isLossless())
                .mapToObj(Codec::withId)
                .flatMap(Optional::stream);
        Stream<Codec> fallbacks = (encoding.isLossless() ? LOSSLESS_FALLBACKS : LOSSY_FALLBACKS)
                .stream().flatMap(name -> Codec.named(name).stream());
        Stream<Codec> held = Stream.concat(inherited, fallbacks)
                .filter(codec -> !container.isPicture() && container.holds(codec.id()));
        return Stream.concat(held, usual)
                .filter(codec -> codec.tuning().offers(encoding.quality()))
                .sorted(Comparator.comparing(
                        codec -> PixelFormats.layoutOf(pixelFormatFor(codec)).depth()
                                < format.layout().depth()))
                .toList();
    }

    private int pixelFormatFor(Codec codec) {
        PixelLayout own = format.layout();
        if (container.isY4m()) {
            ColourModel model = own.model() == ColourModel.RGB ? ColourModel.YUV : own.model();
            return PixelFormats.formatOf(PixelFormats.nearestPlanar(
                    new PixelLayout(model, own.depth(), own.chromaShiftX(), own.chromaShiftY(), false)));
        }
        int ownFormat = PixelFormats.formatOf(own);
        List<Integer> usable = codec.pixelFormats().stream()
                .filter(candidate -> suits(codec, candidate))
                .toList();
        Optional<Integer> common = Stream.of(AV_PIX_FMT_YUV420P, AV_PIX_FMT_NV12)
                .filter(usable::contains)
                .findFirst();
        if (prefersCommonPixels(usable.isEmpty() || usable.contains(ownFormat)) && common.isPresent()) {
            return common.get();
        }
        if (usable.isEmpty() || usable.contains(ownFormat)) {
            return ownFormat;
        }
        int[] list = IntStream.concat(usable.stream().mapToInt(Integer::intValue), IntStream.of(AV_PIX_FMT_NONE))
                .toArray();
        return avcodec_find_best_pix_fmt_of_list(list, ownFormat, own.alpha() ? 1 : 0, null);
    }

    /** Few players show 4:4:4, which would be the nearest to RGB, or a stream in the 4:2:2 that cameras give. */
    private boolean prefersCommonPixels(boolean ownIsUsable) {
        PixelLayout own = format.layout();
        boolean convertedRgb = own.model() == ColourModel.RGB && !own.alpha() && !ownIsUsable;
        return !encoding.isLossless()
                && !container.isPicture()
                && (convertedRgb || (pace == Tuning.Pace.LIVE && own.depth() == 8));
    }

    private boolean suits(Codec codec, int pixelFormat) {
        if (pixelFormat == AV_PIX_FMT_PAL8 || sws_isSupportedOutput(pixelFormat) == 0) {
            return false;
        }
        PixelLayout layout = PixelFormats.layoutOf(pixelFormat);
        boolean even = format.width() % (1 << layout.chromaShiftX()) == 0
                && format.height() % (1 << layout.chromaShiftY()) == 0;
        return even || !codec.needsEvenSize();
    }

    private ColourTags colourFor(Codec codec, int pixelFormat) {
        ColourTags own = format.colour();
        ColourModel from = format.layout().model();
        ColourModel to = PixelFormats.layoutOf(pixelFormat).model();
        if (to == ColourModel.RGB) {
            return new ColourTags(ColourTags.Range.FULL, AVCOL_SPC_RGB, own.primaries(), own.transfer());
        }
        if (codec.id() == AV_CODEC_ID_MJPEG || PixelFormats.isFullRangeAlias(pixelFormat)) {
            int matrix = container.isPicture() || from != ColourModel.YUV ? AVCOL_SPC_BT470BG : own.matrix();
            return new ColourTags(ColourTags.Range.FULL, matrix, own.primaries(), own.transfer());
        }
        if (from == ColourModel.RGB) {
            // Y4M and WebP store no matrix, and their readers assume BT.601.
            boolean high = format.height() > STANDARD_DEFINITION_LINES && !container.isY4m() && !container.isPicture();
            return new ColourTags(
                    ColourTags.Range.LIMITED,
                    high ? ColourTags.BT709 : ColourTags.BT601,
                    own.primaries(),
                    own.transfer());
        }
        return from == ColourModel.GREY && own.isFullRange(from)
                ? new ColourTags(ColourTags.Range.FULL, ColourTags.UNSPECIFIED, own.primaries(), own.transfer())
                : own;
    }
}
