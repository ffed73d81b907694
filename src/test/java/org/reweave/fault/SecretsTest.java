package org.reweave.fault;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
    @ParameterizedTest
    @CsvSource({
        "rtsp://admin:p@ss/word@cam:554/one, rtsp://admin:***@cam:554/one",
        "https://token@host/a.m3u8?sig=abcd&t=1, https://***@host/a.m3u8?sig=***&t=***",
        "rtmps://host/app/live_123/x, rtmps://host/app/***",
        "srt://host:9000?passphrase=open sesame, srt://host:9000?passphrase=***",
        "udp://@:5000, udp://@:5000"
    })
    void shouldMaskWhatUnlocksAUrl(String url, String masked) {
        assertThat(Secrets.masked(url)).isEqualTo(masked);
    }

    @Test
    void shouldHideASecretThatAMessageQuotesAlone() {
        assertThat(Secrets.hide("rtmp://host/app/my%20key", "Server error: no stream 'my key'"))
                .isEqualTo("Server error: no stream '***'");
    }
}
