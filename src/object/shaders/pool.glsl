// The loops that follow test at their start and leave from their body. A driver that runs all the
// lanes of a vector alike then needs no idle last round. A plain do-while would serve as well, but
// there the llvmpipe of Mesa 22 spoils the results of lanes that leave early.

// The data of all NURBS objects, 2048 texels to a row.
uniform highp sampler2D glurbs_pool;

highp vec4 glurbs_texel(highp int address) {
    return texelFetch(glurbs_pool, ivec2(address & 2047, address >> 11), 0);
}

