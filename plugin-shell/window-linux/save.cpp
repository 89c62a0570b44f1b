#include "window-linux/window.h"

namespace {

constexpr int ACTION_SAVE = 1, ACCEPTED = -3;

struct GError {
  uint32_t domain;
  int code;
  const char* message;
};

std::string unsaved;

void onAnswer(Object dialog, int answer, Object) {
  char* path = answer == ACCEPTED ? call<char*>("gtk_file_chooser_get_filename", dialog) : nullptr;
  GError* error = nullptr;
  // It writes a new file and renames that, so a full disk leaves the old one whole.
  if (path && !call<int>("g_file_set_contents", path, unsaved.data(), ssize_t(unsaved.size()), &error)) {
    tellPlugin({"NOTICE", 0, 0, std::string("The file was not saved. ") + error->message + "."});
    call("g_error_free", error);
  }
  call("g_free", path);
  call("g_object_unref", dialog);
}

}  // namespace

void saveFile(const std::string& name, const std::string& bytes) {
  unsaved = bytes;
  const Object dialog = call<Object>("gtk_file_chooser_native_new", "Save", nullptr, ACTION_SAVE, nullptr, nullptr);
  call("gtk_file_chooser_set_current_name", dialog, name.c_str());
  call("gtk_file_chooser_set_do_overwrite_confirmation", dialog, 1);
  call("gtk_native_dialog_set_modal", dialog, 1);
  onSignal(dialog, "response", onAnswer);
  call("gtk_native_dialog_show", dialog);
}
