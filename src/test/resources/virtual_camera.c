/*
 * A V4L2 driver for /dev/video0, to be preloaded into a test's process. As with many USB cameras, its raw pictures
 * are slow at the larger size, and its MJPEG is not. VIRTUAL_CAMERA_JPEG names the picture to send as that.
 */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/videodev2.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define NEXT(name) ((__typeof__(name) *) dlsym(RTLD_NEXT, #name))
enum { BUFFERS = 8, BUFFER_BYTES = 1 << 18 };

static const unsigned FORMATS[] = {V4L2_PIX_FMT_YUYV, V4L2_PIX_FMT_MJPEG};
static const struct v4l2_frmsize_discrete SIZES[] = {{160, 120}, {320, 240}};

static ino_t device;
static DIR *listed;
static unsigned format = V4L2_PIX_FMT_YUYV, size, rate = 30, sent;
static int queued[BUFFERS];
static long long due;

static unsigned top_rate(void) { return format == V4L2_PIX_FMT_YUYV && size == 1 ? 5 : 30; }

static unsigned raw_bytes(void) { return 2 * SIZES[size].width * SIZES[size].height; }

static int fail(int reason) {
    errno = reason;
    return -1;
}

/* A file in memory stands for the device, so that its buffers can be mapped. */
int open64(const char *path, int flags, ...) {
    va_list more;
    va_start(more, flags);
    int mode = va_arg(more, int);
    va_end(more);
    if (strcmp(path, "/dev/video0") != 0) return NEXT(open64)(path, flags, mode);
    struct stat status;
    int fd = memfd_create("camera", 0);
    if (fd < 0 || ftruncate(fd, BUFFERS * BUFFER_BYTES) < 0 || fstat(fd, &status) < 0) return -1;
    device = status.st_ino;
    return fd;
}

/* What a fortified build calls in its place. */
int __open64_2(const char *path, int flags) { return open64(path, flags, 0); }

DIR *opendir(const char *path) {
    DIR *folder = NEXT(opendir)(path);
    if (strcmp(path, "/dev") == 0) listed = folder;
    return folder;
}

struct dirent64 *readdir64(DIR *folder) {
    static struct dirent64 camera = {.d_name = "video0"};
    if (folder != listed) return NEXT(readdir64)(folder);
    listed = NULL;
    return &camera;
}

static int deliver(int fd, struct v4l2_buffer *buffer) {
    static char picture[BUFFER_BYTES];
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long long micros = now.tv_sec * 1000000LL + now.tv_nsec / 1000;
    /* Between frames it says to try again, as cameras on macOS do. */
    if (micros < due) return fail(EAGAIN);
    due = (micros - due > 100000 ? micros : due) + 1000000 / rate;
    for (int tried = 0; !queued[buffer->index = sent++ % BUFFERS]; tried++) {
        if (tried == BUFFERS) return fail(EAGAIN);
    }
    queued[buffer->index] = 0;
    buffer->bytesused = raw_bytes();
    memset(picture, 128, sizeof picture);
    if (format == V4L2_PIX_FMT_MJPEG) {
        int file = open(getenv("VIRTUAL_CAMERA_JPEG"), O_RDONLY);
        buffer->bytesused = read(file, picture, sizeof picture);
        close(file);
    }
    buffer->timestamp = (struct timeval) {now.tv_sec, now.tv_nsec / 1000};
    return pwrite(fd, picture, buffer->bytesused, buffer->index * BUFFER_BYTES) < 0 ? -1 : 0;
}

static int negotiate(unsigned request, struct v4l2_pix_format *pixels) {
    if (request == VIDIOC_S_FMT) {
        format = pixels->pixelformat == V4L2_PIX_FMT_MJPEG ? V4L2_PIX_FMT_MJPEG : V4L2_PIX_FMT_YUYV;
        size = pixels->width > 240;
        rate = top_rate();
    }
    pixels->width = SIZES[size].width;
    pixels->height = SIZES[size].height;
    pixels->pixelformat = format;
    pixels->field = V4L2_FIELD_NONE;
    return 0;
}

static int pace(unsigned request, struct v4l2_captureparm *capture) {
    if (request == VIDIOC_S_PARM) {
        unsigned asked = capture->timeperframe.denominator / capture->timeperframe.numerator;
        rate = asked < top_rate() ? asked : top_rate();
    }
    capture->capability = V4L2_CAP_TIMEPERFRAME;
    capture->timeperframe = (struct v4l2_fract) {1, rate};
    return 0;
}

static int serve(int fd, unsigned request, void *argument) {
    struct v4l2_capability *capability = argument;
    struct v4l2_fmtdesc *described = argument;
    struct v4l2_frmsizeenum *sized = argument;
    struct v4l2_buffer *buffer = argument;
    switch (request) {
    case VIDIOC_QUERYCAP:
        *capability = (struct v4l2_capability) {
            .card = "Virtual camera", .capabilities = V4L2_CAP_VIDEO_CAPTURE | V4L2_CAP_STREAMING};
        return 0;
    case VIDIOC_G_INPUT: *(int *) argument = 0; return 0;
    case VIDIOC_ENUMINPUT: case VIDIOC_STREAMON: case VIDIOC_STREAMOFF: return 0;
    case VIDIOC_ENUM_FMT:
        if (described->index >= 2) return fail(EINVAL);
        described->pixelformat = FORMATS[described->index];
        described->flags = described->index == 1 ? V4L2_FMT_FLAG_COMPRESSED : 0;
        return 0;
    case VIDIOC_ENUM_FRAMESIZES:
        if (sized->index >= 2) return fail(EINVAL);
        sized->type = V4L2_FRMSIZE_TYPE_DISCRETE;
        sized->discrete = SIZES[sized->index];
        return 0;
    case VIDIOC_G_FMT: case VIDIOC_S_FMT: return negotiate(request, &((struct v4l2_format *) argument)->fmt.pix);
    case VIDIOC_G_PARM: case VIDIOC_S_PARM: return pace(request, &((struct v4l2_streamparm *) argument)->parm.capture);
    case VIDIOC_REQBUFS: ((struct v4l2_requestbuffers *) argument)->count = BUFFERS; return 0;
    case VIDIOC_QUERYBUF:
        buffer->length = BUFFER_BYTES;
        buffer->m.offset = buffer->index * BUFFER_BYTES;
        return 0;
    case VIDIOC_QBUF: queued[buffer->index] = 1; return 0;
    case VIDIOC_DQBUF: return deliver(fd, buffer);
    default: return fail(ENODATA);
    }
}

int ioctl(int fd, unsigned long request, ...) {
    va_list more;
    va_start(more, request);
    void *argument = va_arg(more, void *);
    va_end(more);
    struct stat status;
    int ours = device != 0 && fstat(fd, &status) == 0 && S_ISREG(status.st_mode) && status.st_ino == device;
    return ours ? serve(fd, request, argument) : NEXT(ioctl)(fd, request, argument);
}
