#include "png.h"

#include <stdint.h>
#include <stdio.h>

/* A file, with the checksum of the chunk being written. */
typedef struct {
    FILE *file;
    uint32_t crc;
} Writer;

static void put(Writer *writer, const void *bytes, size_t count) {
    fwrite(bytes, 1, count, writer->file);
    for (size_t i = 0; i < count; i++) {
        writer->crc ^= ((const uint8_t *)bytes)[i];
        for (int bit = 0; bit < 8; bit++) {
            writer->crc = writer->crc >> 1 ^ (writer->crc & 1 ? 0xEDB88320u : 0);
        }
    }
}

static void put_word(Writer *writer, uint32_t word) {
    put(writer, (uint8_t[]){word >> 24, word >> 16, word >> 8, word}, 4);
}

static void begin_chunk(Writer *writer, const char *type, uint32_t length) {
    put_word(writer, length);
    writer->crc = UINT32_MAX;
    put(writer, type, 4);
}

int png_write(const char *path, int width, int height, const unsigned char *rgb) {
    Writer writer = {fopen(path, "wb"), 0};
    const unsigned line = 1 + 3 * width;
    uint32_t sum = 1, sum_of_sums = 0;
    if (!writer.file) {
        return 0;
    }

    put(&writer, "\x89PNG\r\n\x1a\n", 8);
    begin_chunk(&writer, "IHDR", 13);
    put_word(&writer, width);
    put_word(&writer, height);
    put(&writer, (uint8_t[]){8, 2, 0, 0, 0}, 5);
    put_word(&writer, ~writer.crc);

    /* A zlib stream with one stored block for each row, which starts with its filter type. */
    begin_chunk(&writer, "IDAT", 2 + height * (5 + line) + 4);
    put(&writer, "\x78\x01", 2);
    for (int y = 0; y < height; y++, rgb += line - 1) {
        put(&writer, (uint8_t[]){y == height - 1, line, line >> 8, ~line, ~line >> 8, 0}, 6);
        put(&writer, rgb, line - 1);
        for (unsigned i = 0; i < line; i++) {
            sum = (sum + (i ? rgb[i - 1] : 0)) % 65521;
            sum_of_sums = (sum_of_sums + sum) % 65521;
        }
    }
    put_word(&writer, sum_of_sums << 16 | sum);
    put_word(&writer, ~writer.crc);

    begin_chunk(&writer, "IEND", 0);
    put_word(&writer, ~writer.crc);
    return !ferror(writer.file) & (fclose(writer.file) == 0);
}
