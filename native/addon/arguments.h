// Checked reading of JavaScript values. Anything unexpected throws, and becomes a JavaScript error.
#pragma once

#include <napi.h>

#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

namespace restock {

[[noreturn]] inline void refuse(const std::string& name, const char* expected) {
  throw std::invalid_argument(name + " must be " + expected);
}

inline double readNumber(Napi::Value value, const char* name, double low, double high) {
  const double number = value.IsNumber() ? value.As<Napi::Number>().DoubleValue() : NAN;
  if (!(number >= low && number <= high)) refuse(name, "a number in range");
  return number;
}

template <class Integer>
Integer readWhole(Napi::Value value, const char* name, Integer low, Integer high) {
  const double number = readNumber(value, name, low, high);
  if (number != std::floor(number)) refuse(name, "a whole number");
  return static_cast<Integer>(number);
}

template <class T>
Napi::TypedArrayOf<T> readTypedArray(Napi::Value value, const char* name,
                                     napi_typedarray_type type) {
  if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != type) {
    refuse(name, "a typed array of the right kind");
  }
  return value.As<Napi::TypedArrayOf<T>>();
}

// A copy, so that JavaScript cannot change or detach it after it has been checked.
inline std::vector<float> readFloats(Napi::Value value, const char* name) {
  const auto array = readTypedArray<float>(value, name, napi_float32_array);
  return {array.Data(), array.Data() + array.ElementLength()};
}

// The named properties of an object.
class Fields {
 public:
  Fields(Napi::Value value, const char* name) {
    if (!value.IsObject()) refuse(name, "an object");
    object_ = value.As<Napi::Object>();
  }

  Napi::Value operator[](const char* name) const { return object_.Get(name); }

  double number(const char* name, double low, double high) const {
    return readNumber(object_.Get(name), name, low, high);
  }

  template <class Integer>
  Integer whole(const char* name, Integer low, Integer high) const {
    return readWhole(object_.Get(name), name, low, high);
  }

  // For a property that may be left out.
  template <class Integer>
  Integer wholeOr(Integer otherwise, const char* name, Integer low, Integer high) const {
    return has(name) ? whole(name, low, high) : otherwise;
  }

  bool has(const char* name) const { return !object_.Get(name).IsUndefined(); }

  bool flag(const char* name) const {
    const Napi::Value value = object_.Get(name);
    if (!value.IsBoolean()) refuse(name, "true or false");
    return value.As<Napi::Boolean>();
  }

  std::string text(const char* name) const {
    const Napi::Value value = object_.Get(name);
    if (!value.IsString()) refuse(name, "a string");
    return value.As<Napi::String>();
  }

 private:
  Napi::Object object_;
};

// Turns C++ exceptions, running out of memory included, into JavaScript errors.
template <Napi::Value (*kFunction)(const Napi::CallbackInfo&)>
Napi::Value guarded(const Napi::CallbackInfo& call) {
  try {
    return kFunction(call);
  } catch (const Napi::Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw Napi::Error::New(call.Env(), "There is not enough memory for this simulation.");
  } catch (const std::exception& error) {
    throw Napi::TypeError::New(call.Env(), error.what());
  }
}

}  // namespace restock
