"""Plays a file in GStreamer and then seeks in it, printing what is shown and heard. Any warning is a failure."""
import sys

import gi

gi.require_version("Gst", "1.0")
from gi.repository import Gst

Gst.init(None)
PATIENCE = 20 * Gst.SECOND
player = Gst.parse_launch(
    "filesrc name=file ! decodebin name=tracks"
    " tracks. ! videoconvert ! video/x-raw,format=I420 ! appsink name=picture sync=false"
    " tracks. ! audioconvert ! audio/x-raw,format=S8 ! appsink name=sound sync=false")
player.get_by_name("file").set_property("location", sys.argv[1])


def report(word, sample):
    buffer = sample.get_buffer()
    data = buffer.extract_dup(0, buffer.get_size())
    level = sum(data) / len(data) if word == "sound" else data[88 * 128 + 64]
    print(word, sample.get_segment().to_stream_time(Gst.Format.TIME, buffer.pts) / Gst.SECOND, level)


player.set_state(Gst.State.PLAYING)
player.get_state(PATIENCE)
for track in "picture", "sound":
    while sample := player.get_by_name(track).emit("try-pull-sample", PATIENCE):
        report(track, sample)
player.set_state(Gst.State.PAUSED)
for seconds in 4.4, 0.5, 5.2, 1.6, 3.1, 2.05:
    player.seek_simple(Gst.Format.TIME, Gst.SeekFlags.FLUSH | Gst.SeekFlags.ACCURATE, (seconds + 0.01) * Gst.SECOND)
    report("sought", player.get_by_name("picture").emit("try-pull-preroll", PATIENCE))
trouble = player.get_bus().pop_filtered(Gst.MessageType.ERROR | Gst.MessageType.WARNING)
player.set_state(Gst.State.NULL)
sys.exit(trouble and trouble.get_structure().to_string())
