#include "core/io/source.hpp"
