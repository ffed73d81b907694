package org.reweave.media.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class HlsMasterTest {
    @Test
    void shouldRankVariantsBySizeAndKeepOnlyTheirOwnRenditions() {
        List<String> playlists = HlsMaster.narrowings("""
                #EXTM3U\r
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="poor",NAME="a,b",URI="poor.m3u8"
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="rich",LANGUAGE="en",URI="en.m3u8"
                #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="rich",LANGUAGE="fr",URI="fr.m3u8"
                #EXT-X-STREAM-INF:BANDWIDTH=9000000,CODECS="mp4a.40.2"
                radio.m3u8
                #EXT-X-STREAM-INF:BANDWIDTH=5000000,RESOLUTION=1280x720,AUDIO="poor"
                small.m3u8
                #EXT-X-STREAM-INF:BANDWIDTH=4000000,CODECS="mp4a.40.2,hvc1",RESOLUTION=1920x1080,AUDIO="rich"

                large.m3u8
                #EXT-X-I-FRAME-STREAM-INF:BANDWIDTH=100,RESOLUTION=3840x2160,URI="trick.m3u8"
                """);

        assertThat(playlists).hasSize(2);
        assertThat(playlists.get(0))
                .contains("large.m3u8", "en.m3u8", "fr.m3u8")
                .doesNotContain("poor", "small", "trick");
        assertThat(playlists.get(1)).contains("small.m3u8", "poor.m3u8").doesNotContain("rich");
    }

    @Test
    void shouldRankByBandwidthWhereASizeIsMissing() {
        assertThat(HlsMaster.narrowings("""
                #EXTM3U
                #EXT-X-STREAM-INF:BANDWIDTH=800000,RESOLUTION=640x360
                small.m3u8
                #EXT-X-STREAM-INF:BANDWIDTH=6000000
                source.m3u8
                """).get(0)).contains("source.m3u8");
    }
}
