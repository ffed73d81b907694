package org.reweave.media.output;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_hw_config;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_copy_props;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_hwdevice_ctx_create;
import static org.bytedeco.ffmpeg.global.avutil.av_hwdevice_get_type_name;
import static org.bytedeco.ffmpeg.global.avutil.av_hwframe_ctx_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_hwframe_ctx_init;
import static org.bytedeco.ffmpeg.global.avutil.av_hwframe_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_hwframe_transfer_data;

import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecHWConfig;
import org.bytedeco.ffmpeg.avutil.AVBufferRef;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVHWFramesContext;
import org.bytedeco.javacpp.BytePointer;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.media.Ffmpeg;

/** A pool of frames in a device's memory, for an encoder that takes no others. It is owned by one thread. */
final class HardwareFrames implements AutoCloseable {
    private final AVBufferRef pool;
    private final AVFrame uploaded;

    /** Without a name, the device is FFmpeg's choice. */
    HardwareFrames(Codec codec, Optional<String> deviceName, Encoder.Target target) {
        AVCodecHWConfig config = avcodec_get_hw_config(codec.encoder(), 0);
        AVBufferRef device = openDevice(config.device_type(), deviceName);
        try {
            pool = Encoder.allocated(av_hwframe_ctx_alloc(device));
        } finally {
            // The pool holds a reference of its own.
            av_buffer_unref(device);
        }
        new AVHWFramesContext(pool.data())
                .format(config.pix_fmt())
                .sw_format(target.pixelFormat())
                .width(target.format().width())
                .height(target.format().height());
        int code = av_hwframe_ctx_init(pool);
        if (code < 0) {
            av_buffer_unref(pool);
            throw new BadInputException("its device cannot hold these frames: " + Ffmpeg.explain(code));
        }
        uploaded = Encoder.allocated(av_frame_alloc());
    }

    private static AVBufferRef openDevice(int type, Optional<String> name) {
        AVBufferRef device = new AVBufferRef(null);
        Ffmpeg.takeComplaint();
        try (BytePointer text = name.map(Ffmpeg::text).orElseGet(BytePointer::new)) {
            int code = av_hwdevice_ctx_create(device, type, text, null, 0);
            if (code < 0) {
                String kind = av_hwdevice_get_type_name(type).getString();
                String reason = " (" + Ffmpeg.explain(code) + ")";
                throw new BadInputException(name.map(
                                given -> "the " + kind + " device " + given + " does not open" + reason)
                        .orElse("no " + kind + " device opens" + reason
                                + "; install the GPU's driver, or name a device with " + Setting.ENCODER_DEVICE));
            }
        }
        return device;
    }

    /** Before the encoder is opened. */
    void attachTo(AVCodecContext encoder) {
        AVHWFramesContext frames = new AVHWFramesContext(pool.data());
        encoder.pix_fmt(frames.format()).sw_pix_fmt(frames.sw_format());
        encoder.hw_frames_ctx(Encoder.allocated(av_buffer_ref(pool)));
    }

    /** A copy on the device, with the picture's time and tags. It lasts until the next call. */
    AVFrame upload(AVFrame picture) {
        // The encoder may still hold the last one, so each picture takes another from the pool.
        av_frame_unref(uploaded);
        Ffmpeg.check(av_hwframe_get_buffer(pool, uploaded, 0), "allocate a frame on the encoder's device");
        Ffmpeg.check(av_hwframe_transfer_data(uploaded, picture, 0), "send a frame to the encoder's device");
        Ffmpeg.check(av_frame_copy_props(uploaded, picture), "send a frame to the encoder's device");
        return uploaded;
    }

    @Override
    public void close() {
        av_frame_free(uploaded);
        av_buffer_unref(pool);
    }
}
