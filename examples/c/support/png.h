#ifndef PNG_H
#define PNG_H

/* Writes RGB bytes, top row first, as an uncompressed PNG. Returns whether it could. */
int png_write(const char *path, int width, int height, const unsigned char *rgb);

#endif
