//! The GL and GLU tokens of the interface. All of them go into the header.
// Aliases and error numbers are here for the header's sake.
#![allow(dead_code)]

// Evaluator targets. Each `GL_MAP2_` target is 32 above its `GL_MAP1_` twin.
pub const GL_MAP1_COLOR_4: u32 = 0x0D90;
pub const GL_MAP1_INDEX: u32 = 0x0D91;
pub const GL_MAP1_NORMAL: u32 = 0x0D92;
pub const GL_MAP1_TEXTURE_COORD_1: u32 = 0x0D93;
pub const GL_MAP1_TEXTURE_COORD_2: u32 = 0x0D94;
pub const GL_MAP1_TEXTURE_COORD_3: u32 = 0x0D95;
pub const GL_MAP1_TEXTURE_COORD_4: u32 = 0x0D96;
pub const GL_MAP1_VERTEX_3: u32 = 0x0D97;
pub const GL_MAP1_VERTEX_4: u32 = 0x0D98;
pub const GL_MAP2_COLOR_4: u32 = 0x0DB0;
pub const GL_MAP2_INDEX: u32 = 0x0DB1;
pub const GL_MAP2_NORMAL: u32 = 0x0DB2;
pub const GL_MAP2_TEXTURE_COORD_1: u32 = 0x0DB3;
pub const GL_MAP2_TEXTURE_COORD_2: u32 = 0x0DB4;
pub const GL_MAP2_TEXTURE_COORD_3: u32 = 0x0DB5;
pub const GL_MAP2_TEXTURE_COORD_4: u32 = 0x0DB6;
pub const GL_MAP2_VERTEX_3: u32 = 0x0DB7;
pub const GL_MAP2_VERTEX_4: u32 = 0x0DB8;

// Evaluator state and queries.
pub const GL_AUTO_NORMAL: u32 = 0x0D80;
pub const GL_MAX_EVAL_ORDER: u32 = 0x0D30;
pub const GL_MAP1_GRID_DOMAIN: u32 = 0x0DD0;
pub const GL_MAP1_GRID_SEGMENTS: u32 = 0x0DD1;
pub const GL_MAP2_GRID_DOMAIN: u32 = 0x0DD2;
pub const GL_MAP2_GRID_SEGMENTS: u32 = 0x0DD3;
pub const GL_COEFF: u32 = 0x0A00;
pub const GL_ORDER: u32 = 0x0A01;
pub const GL_DOMAIN: u32 = 0x0A02;
pub const GL_EVAL_BIT: u32 = 0x00010000;

// Modes of `glEvalMesh`.
pub const GL_POINT: u32 = 0x1B00;
pub const GL_LINE: u32 = 0x1B01;
pub const GL_FILL: u32 = 0x1B02;

// NURBS properties.
pub const GLU_AUTO_LOAD_MATRIX: u32 = 100200;
pub const GLU_CULLING: u32 = 100201;
pub const GLU_PARAMETRIC_TOLERANCE: u32 = 100202;
pub const GLU_SAMPLING_TOLERANCE: u32 = 100203;
pub const GLU_DISPLAY_MODE: u32 = 100204;
pub const GLU_SAMPLING_METHOD: u32 = 100205;
pub const GLU_U_STEP: u32 = 100206;
pub const GLU_V_STEP: u32 = 100207;
pub const GLU_NURBS_MODE: u32 = 100160;
pub const GLU_NURBS_MODE_EXT: u32 = 100160;

// Values of the properties.
pub const GLU_FILL: u32 = 100012;
pub const GLU_OUTLINE_POLYGON: u32 = 100240;
pub const GLU_OUTLINE_PATCH: u32 = 100241;
pub const GLU_PATH_LENGTH: u32 = 100215;
pub const GLU_PARAMETRIC_ERROR: u32 = 100216;
pub const GLU_DOMAIN_DISTANCE: u32 = 100217;
pub const GLU_OBJECT_PARAMETRIC_ERROR: u32 = 100208;
pub const GLU_OBJECT_PARAMETRIC_ERROR_EXT: u32 = 100208;
pub const GLU_OBJECT_PATH_LENGTH: u32 = 100209;
pub const GLU_OBJECT_PATH_LENGTH_EXT: u32 = 100209;
pub const GLU_NURBS_TESSELLATOR: u32 = 100161;
pub const GLU_NURBS_TESSELLATOR_EXT: u32 = 100161;
pub const GLU_NURBS_RENDERER: u32 = 100162;
pub const GLU_NURBS_RENDERER_EXT: u32 = 100162;

// Trim curve types.
pub const GLU_MAP1_TRIM_2: u32 = 100210;
pub const GLU_MAP1_TRIM_3: u32 = 100211;

// Callbacks.
pub const GLU_ERROR: u32 = 100103;
pub const GLU_NURBS_ERROR: u32 = 100103;
pub const GLU_NURBS_BEGIN: u32 = 100164;
pub const GLU_NURBS_VERTEX: u32 = 100165;
pub const GLU_NURBS_NORMAL: u32 = 100166;
pub const GLU_NURBS_COLOR: u32 = 100167;
pub const GLU_NURBS_TEXTURE_COORD: u32 = 100168;
pub const GLU_NURBS_END: u32 = 100169;
pub const GLU_NURBS_BEGIN_DATA: u32 = 100170;
pub const GLU_NURBS_VERTEX_DATA: u32 = 100171;
pub const GLU_NURBS_NORMAL_DATA: u32 = 100172;
pub const GLU_NURBS_COLOR_DATA: u32 = 100173;
pub const GLU_NURBS_TEXTURE_COORD_DATA: u32 = 100174;
pub const GLU_NURBS_END_DATA: u32 = 100175;
pub const GLU_NURBS_BEGIN_EXT: u32 = 100164;
pub const GLU_NURBS_VERTEX_EXT: u32 = 100165;
pub const GLU_NURBS_NORMAL_EXT: u32 = 100166;
pub const GLU_NURBS_COLOR_EXT: u32 = 100167;
pub const GLU_NURBS_TEX_COORD_EXT: u32 = 100168;
pub const GLU_NURBS_END_EXT: u32 = 100169;
pub const GLU_NURBS_BEGIN_DATA_EXT: u32 = 100170;
pub const GLU_NURBS_VERTEX_DATA_EXT: u32 = 100171;
pub const GLU_NURBS_NORMAL_DATA_EXT: u32 = 100172;
pub const GLU_NURBS_COLOR_DATA_EXT: u32 = 100173;
pub const GLU_NURBS_TEX_COORD_DATA_EXT: u32 = 100174;
pub const GLU_NURBS_END_DATA_EXT: u32 = 100175;

// Quadrics: draw styles beside `GLU_FILL`, normals and orientations.
pub const GLU_POINT: u32 = 100010;
pub const GLU_LINE: u32 = 100011;
pub const GLU_SILHOUETTE: u32 = 100013;
pub const GLU_SMOOTH: u32 = 100000;
pub const GLU_FLAT: u32 = 100001;
pub const GLU_NONE: u32 = 100002;
pub const GLU_OUTSIDE: u32 = 100020;
pub const GLU_INSIDE: u32 = 100021;

// Properties of the polygon tessellator, and its winding rules.
pub const GLU_TESS_WINDING_RULE: u32 = 100140;
pub const GLU_TESS_BOUNDARY_ONLY: u32 = 100141;
pub const GLU_TESS_TOLERANCE: u32 = 100142;
pub const GLU_TESS_WINDING_ODD: u32 = 100130;
pub const GLU_TESS_WINDING_NONZERO: u32 = 100131;
pub const GLU_TESS_WINDING_POSITIVE: u32 = 100132;
pub const GLU_TESS_WINDING_NEGATIVE: u32 = 100133;
pub const GLU_TESS_WINDING_ABS_GEQ_TWO: u32 = 100134;
pub const GLU_TESS_MAX_COORD: f64 = 1.0e150;

// Its callbacks.
pub const GLU_TESS_BEGIN: u32 = 100100;
pub const GLU_TESS_VERTEX: u32 = 100101;
pub const GLU_TESS_END: u32 = 100102;
pub const GLU_TESS_ERROR: u32 = 100103;
pub const GLU_TESS_EDGE_FLAG: u32 = 100104;
pub const GLU_TESS_COMBINE: u32 = 100105;
pub const GLU_TESS_BEGIN_DATA: u32 = 100106;
pub const GLU_TESS_VERTEX_DATA: u32 = 100107;
pub const GLU_TESS_END_DATA: u32 = 100108;
pub const GLU_TESS_ERROR_DATA: u32 = 100109;
pub const GLU_TESS_EDGE_FLAG_DATA: u32 = 100110;
pub const GLU_TESS_COMBINE_DATA: u32 = 100111;
pub const GLU_BEGIN: u32 = 100100;
pub const GLU_VERTEX: u32 = 100101;
pub const GLU_END: u32 = 100102;
pub const GLU_EDGE_FLAG: u32 = 100104;

// Types of contour for `gluNextContour`, which ignores them.
pub const GLU_CW: u32 = 100120;
pub const GLU_CCW: u32 = 100121;
pub const GLU_INTERIOR: u32 = 100122;
pub const GLU_EXTERIOR: u32 = 100123;
pub const GLU_UNKNOWN: u32 = 100124;

// Errors. `gluErrorString` says what each means.
pub const GLU_INVALID_ENUM: u32 = 100900;
pub const GLU_INVALID_VALUE: u32 = 100901;
pub const GLU_OUT_OF_MEMORY: u32 = 100902;
pub const GLU_INCOMPATIBLE_GL_VERSION: u32 = 100903;
pub const GLU_INVALID_OPERATION: u32 = 100904;
pub const GLU_NURBS_ERROR1: u32 = 100251;
pub const GLU_NURBS_ERROR2: u32 = 100252;
pub const GLU_NURBS_ERROR3: u32 = 100253;
pub const GLU_NURBS_ERROR4: u32 = 100254;
pub const GLU_NURBS_ERROR5: u32 = 100255;
pub const GLU_NURBS_ERROR6: u32 = 100256;
pub const GLU_NURBS_ERROR7: u32 = 100257;
pub const GLU_NURBS_ERROR8: u32 = 100258;
pub const GLU_NURBS_ERROR9: u32 = 100259;
pub const GLU_NURBS_ERROR10: u32 = 100260;
pub const GLU_NURBS_ERROR11: u32 = 100261;
pub const GLU_NURBS_ERROR12: u32 = 100262;
pub const GLU_NURBS_ERROR13: u32 = 100263;
pub const GLU_NURBS_ERROR14: u32 = 100264;
pub const GLU_NURBS_ERROR15: u32 = 100265;
pub const GLU_NURBS_ERROR16: u32 = 100266;
pub const GLU_NURBS_ERROR17: u32 = 100267;
pub const GLU_NURBS_ERROR18: u32 = 100268;
pub const GLU_NURBS_ERROR19: u32 = 100269;
pub const GLU_NURBS_ERROR20: u32 = 100270;
pub const GLU_NURBS_ERROR21: u32 = 100271;
pub const GLU_NURBS_ERROR22: u32 = 100272;
pub const GLU_NURBS_ERROR23: u32 = 100273;
pub const GLU_NURBS_ERROR24: u32 = 100274;
pub const GLU_NURBS_ERROR25: u32 = 100275;
pub const GLU_NURBS_ERROR26: u32 = 100276;
pub const GLU_NURBS_ERROR27: u32 = 100277;
pub const GLU_NURBS_ERROR28: u32 = 100278;
pub const GLU_NURBS_ERROR29: u32 = 100279;
pub const GLU_NURBS_ERROR30: u32 = 100280;
pub const GLU_NURBS_ERROR31: u32 = 100281;
pub const GLU_NURBS_ERROR32: u32 = 100282;
pub const GLU_NURBS_ERROR33: u32 = 100283;
pub const GLU_NURBS_ERROR34: u32 = 100284;
pub const GLU_NURBS_ERROR35: u32 = 100285;
pub const GLU_NURBS_ERROR36: u32 = 100286;
pub const GLU_NURBS_ERROR37: u32 = 100287;
pub const GLU_TESS_ERROR1: u32 = 100151;
pub const GLU_TESS_ERROR2: u32 = 100152;
pub const GLU_TESS_ERROR3: u32 = 100153;
pub const GLU_TESS_ERROR4: u32 = 100154;
pub const GLU_TESS_ERROR5: u32 = 100155;
pub const GLU_TESS_ERROR6: u32 = 100156;
pub const GLU_TESS_ERROR7: u32 = 100157;
pub const GLU_TESS_ERROR8: u32 = 100158;
pub const GLU_TESS_MISSING_BEGIN_POLYGON: u32 = 100151;
pub const GLU_TESS_MISSING_BEGIN_CONTOUR: u32 = 100152;
pub const GLU_TESS_MISSING_END_POLYGON: u32 = 100153;
pub const GLU_TESS_MISSING_END_CONTOUR: u32 = 100154;
pub const GLU_TESS_COORD_TOO_LARGE: u32 = 100155;
pub const GLU_TESS_NEED_COMBINE_CALLBACK: u32 = 100156;

// Booleans.
pub const GLU_FALSE: u32 = 0;
pub const GLU_TRUE: u32 = 1;

// Names for `gluGetString`.
pub const GLU_VERSION: u32 = 100800;
pub const GLU_EXTENSIONS: u32 = 100801;
