package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_FRAME_DURATION;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_GLOBAL_HEADER;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_INTERLACED_DCT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_FLAG_INTERLACED_ME;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MPEG4;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_BB;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_PROGRESSIVE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_FIELD_TT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_I;
import static org.bytedeco.ffmpeg.global.avutil.AV_PICTURE_TYPE_NONE;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale_q;

import java.util.Optional;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;
import org.reweave.fault.BadInputException;
import org.reweave.fault.RunFailedException;
import org.reweave.image.ColourModel;
import org.reweave.image.Frame;
import org.reweave.image.Rational;
import org.reweave.image.Scan;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Grading;
import org.reweave.media.NativeFrame;
import org.reweave.media.PixelFormats;

/** Turns frames into packets. It is owned by one thread. */
final class Encoder implements AutoCloseable {
    /** MPEG-4 part 2 stores its clock in 16 bits. This one is exact for the common rates. */
    private static final Rational MPEG4_TICK = new Rational(1, 60_000);

    private final AVCodecContext context;
    private final AVPacket packet;
    private final NativeFrame staged;
    private final @Nullable NativeFrame converted;
    private final AVRational frameTick;
    private @Nullable HardwareFrames onDevice;
    private long lastTime = Long.MIN_VALUE;
    private int nextType = AV_PICTURE_TYPE_NONE;

    /** What the codec is given. */
    record Target(VideoFormat format, int pixelFormat, Grading grading) {}

    Encoder(
            Codec codec,
            Container container,
            EncoderOptions options,
            Optional<String> device,
            VideoFormat frames,
            Target target) {
        VideoFormat encoded = target.format();
        ColourModel model = frames.layout().model();
        boolean same = target.pixelFormat() == PixelFormats.formatOf(frames.layout())
                && (model != ColourModel.YUV || encoded.colour().equals(frames.colour()));
        staged = new NativeFrame(same ? encoded : frames);
        converted = same ? null : new NativeFrame(encoded, target.pixelFormat());
        frameTick = Ffmpeg.toNative(frames.timing().tick());
        packet = allocated(av_packet_alloc());
        context = allocated(avcodec_alloc_context3(codec.encoder()));
        try {
            describe(context, codec, container, target);
            target.grading.addTo(context);
            options.applyTo(context);
            if (codec.needsUpload()) {
                onDevice = new HardwareFrames(codec, device, target);
                onDevice.attachTo(context);
            }
            Ffmpeg.takeComplaint();
            int code = avcodec_open2(context, codec.encoder(), (AVDictionary) null);
            if (code < 0) {
                throw new BadInputException(Ffmpeg.explain(code));
            }
        } catch (BadInputException e) {
            close();
            throw new BadInputException("the " + codec.name() + " encoder cannot be used: " + e.getMessage(), e);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** FFmpeg's allocators return null when they fail. */
    static <T extends Pointer> T allocated(T memory) {
        if (Ffmpeg.isNull(memory)) {
            throw new RunFailedException("there is no memory left for the encoder");
        }
        return memory;
    }

    private static void describe(AVCodecContext context, Codec codec, Container container, Target target) {
        VideoFormat format = target.format();
        Timing timing = format.timing();
        Rational tick =
                container.hasFixedRate() || codec.hasFixedRate() ? timing.rate().inverse() : timing.tick();
        boolean tooFine = codec.id() == AV_CODEC_ID_MPEG4 && tick.denominator() > 0xFFFF;
        context.time_base(Ffmpeg.toNative(tooFine ? MPEG4_TICK : tick)).framerate(Ffmpeg.toNative(timing.rate()));
        context.width(format.width()).height(format.height()).pix_fmt(target.pixelFormat());
        context.sample_aspect_ratio(Ffmpeg.toNative(format.pixelAspect()));
        context.color_range(NativeFrame.nativeRange(format.colour()))
                .colorspace(format.colour().matrix());
        context.color_primaries(format.colour().primaries())
                .color_trc(format.colour().transfer());
        context.field_order(
                switch (format.scan()) {
                    case PROGRESSIVE -> AV_FIELD_PROGRESSIVE;
                    case TOP_FIELD_FIRST -> AV_FIELD_TT;
                    case BOTTOM_FIELD_FIRST -> AV_FIELD_BB;
                });
        boolean fields = format.scan() != Scan.PROGRESSIVE && codec.codesFields();
        context.flags(context.flags()
                | AV_CODEC_FLAG_FRAME_DURATION
                | (container.wantsGlobalHeader() ? AV_CODEC_FLAG_GLOBAL_HEADER : 0)
                | (fields ? AV_CODEC_FLAG_INTERLACED_DCT | AV_CODEC_FLAG_INTERLACED_ME : 0));
        // Lossy encoders give other frames with other thread counts, so the count is theirs to choose, not --threads'.
        context.thread_count(container.isPicture() ? 1 : 0);
    }

    AVCodecContext context() {
        return context;
    }

    void forceKeyFrame() {
        nextType = AV_PICTURE_TYPE_I;
    }

    /** The time is in the frame's ticks. */
    void encode(Frame frame, long time, Consumer<AVPacket> out) {
        AVFrame picture = converted == null ? staged.load(frame) : converted.convert(staged.load(frame));
        // On a coarser clock than the input's, two frames may round to one time.
        lastTime = Math.max(lastTime + 1, av_rescale_q(time, frameTick, context.time_base()));
        long duration = Math.max(1, av_rescale_q(frame.duration(), frameTick, context.time_base()));
        picture.pts(lastTime)
                .duration(duration)
                .quality(context.global_quality())
                .pict_type(nextType);
        nextType = AV_PICTURE_TYPE_NONE;
        Ffmpeg.encode(context, onDevice == null ? picture : onDevice.upload(picture), packet, out);
    }

    void flush(Consumer<AVPacket> out) {
        Ffmpeg.encode(context, null, packet, out);
    }

    @Override
    public void close() {
        avcodec_free_context(context);
        av_packet_free(packet);
        staged.close();
        if (converted != null) {
            converted.close();
        }
        if (onDevice != null) {
            onDevice.close();
        }
    }
}
