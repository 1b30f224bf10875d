// The data of all NURBS objects, 2048 texels to a row.
uniform highp sampler2D glurbs_pool;

highp vec4 glurbs_texel(highp int address) {
    return texelFetch(glurbs_pool, ivec2(address & 2047, address >> 11), 0);
}

