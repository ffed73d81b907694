package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_side_data;

import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.reweave.image.Orientation;

/** The matrix by which a file tells players to turn or mirror its pictures. */
public final class DisplayMatrix {
    private static final int ENTRIES = 9;
    private static final int BYTES = ENTRIES * Integer.BYTES;

    private DisplayMatrix() {}

    /** A still picture's matrix, made from its EXIF, comes with the frame; a video's comes with the stream. */
    public static Orientation read(AVCodecParameters stream, AVFrame first) {
        AVFrameSideData ofFrame = av_frame_get_side_data(first, AV_FRAME_DATA_DISPLAYMATRIX);
        if (!Ffmpeg.isNull(ofFrame)) {
            return parse(ofFrame.data());
        }
        return read(stream);
    }

    public static Orientation read(AVCodecParameters stream) {
        AVPacketSideData ofStream = av_packet_side_data_get(
                stream.coded_side_data(), stream.nb_coded_side_data(), AV_PKT_DATA_DISPLAYMATRIX);
        return Ffmpeg.isNull(ofStream) ? Orientation.UPRIGHT : parse(ofStream.data());
    }

    /** A stored (p, q) is shown at (a·p + c·q, b·p + d·q). Other angles count as the nearest quarter turn. */
    private static Orientation parse(BytePointer data) {
        IntPointer matrix = new IntPointer(data);
        int a = matrix.get(0);
        int b = matrix.get(1);
        int c = matrix.get(3);
        int d = matrix.get(4);
        return Math.abs(b) > Math.abs(a) ? new Orientation(true, c < 0, b < 0) : new Orientation(false, a < 0, d < 0);
    }

    /** Gives a matrix to a stream that has none. */
    public static void write(AVCodecParameters stream, Orientation orientation) {
        int x = orientation.flipX() ? -(1 << 16) : 1 << 16;
        int y = orientation.flipY() ? -(1 << 16) : 1 << 16;
        int[] matrix = orientation.transpose()
                ? new int[] {0, y, 0, x, 0, 0, 0, 0, 1 << 30}
                : new int[] {x, 0, 0, 0, y, 0, 0, 0, 1 << 30};
        new IntPointer(Ffmpeg.addSideData(stream, AV_PKT_DATA_DISPLAYMATRIX, BYTES)).put(matrix);
    }
}
