"""Reading files as people save them, and writing them whole or not at all."""

import codecs
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from io import BytesIO
from pathlib import Path
from typing import IO, Any

from edusat import limits
from edusat.errors import InputError
from edusat.messages import Message

_CHUNK = 2**20
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS_SIGNS = re.compile("[áéíóúüñ¿¬]".encode("cp1252"))
# A ¬ where the ª of "1.ª" or "Mª" would not stand, or an accent where ‚ ¢ £ ¤ ¥ or ¡ would not.
_CONSOLE_SIGNS = re.compile(
    r"(?<![\w.])¬|¬(?=[a-z(¬])|(?<=[A-Za-z])[éíóúüñÑ]|[óúñÑ](?=[A-Za-z])".encode("cp850")
)


def read_bytes(path: str | Path, limit: int) -> bytes:
    """The content of a file, or of standard input for "-", unpacked if it is gzip, xz or bzip2."""
    try:
        with ExitStack() as stack:
            if str(path) != "-":
                data = _read_up_to(stack.enter_context(open(path, "rb")), limit, path)
            else:
                data = _read_up_to(sys.stdin.buffer, limit, path) if sys.stdin else b""
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(
            Message("cannot read {path}: {cause}", path=str(path), cause=cause_of(error))
        ) from None
    return _unpacked(data, limit, path)


def _read_up_to(stream: Any, limit: int, path: str | Path) -> bytes:
    content = BytesIO()
    while chunk := stream.read(_CHUNK):
        content.write(chunk)
        if content.tell() > limit:
            raise InputError(
                Message(
                    "{path} is larger than the limit of {size} MiB",
                    path=str(path),
                    size=f"{limit / 2**20:g}",
                )
            )
    return content.getvalue()


def _unpacked(data: bytes, limit: int, path: str | Path) -> bytes:
    # The first bytes decide, not the suffix: browsers unpack downloads without renaming them.
    formats = {"gzip": rb"\x1f\x8b", "lzma": rb"\xfd7zXZ\x00", "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)"}
    for module, signature in formats.items():
        if re.match(signature, data):
            try:
                with __import__(module).open(BytesIO(data)) as stream:
                    return _read_up_to(stream, limit, path)
            except (InputError, MemoryError):
                raise
            except Exception:  # each of the three libraries has its own errors
                raise InputError(
                    Message("cannot unpack {path}: it is damaged or cut off", path=str(path))
                ) from None
    return data


def decode(data: bytes) -> str:
    """Text from UTF-8, UTF-16, UTF-32 or a Windows code page, with every line ending as "\\n"."""
    encoding = wide_encoding(data)
    if encoding:
        text = data.decode(encoding, errors="replace")
    else:
        data = data.removeprefix(codecs.BOM_UTF8)
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            # One stray byte in a UTF-8 file should spoil that character alone.
            text = data.decode("utf-8", errors="replace")
            if 2 * text.count("\ufffd") > len(text) - len(text.encode("ascii", "ignore")):
                text = data.decode(_code_page(data), errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _code_page(data: bytes) -> str:
    """Windows programs save code page 1252, but `echo` in the Command Prompt writes 850 or 437.

    A wrong guess could change an answer: the console's ¬ is the letter ª in code page 1252.
    """
    sample = data[:_CHUNK]
    for_console = len(_CONSOLE_SIGNS.findall(sample))
    return "cp850" if for_console > len(_WINDOWS_SIGNS.findall(sample)) else "cp1252"


def wide_encoding(data: bytes) -> str | None:
    """The name of the encoding if it is UTF-16 or UTF-32, with a byte-order mark or without."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def read_text(path: str | Path, limit: int = limits.TEXT_BYTES) -> str:
    return decode(read_bytes(path, limit))


@contextmanager
def replacing(path: str | Path, inputs: Iterable[str | Path] = ()) -> Iterator[IO[bytes]]:
    """A binary stream whose content takes the place of `path` only if the block ends well."""
    refuse_overwriting(path, inputs)
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as stream:  # a device or a pipe cannot be replaced
                yield stream
            return
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".edusat-{os.urandom(6).hex()}.part")
        try:
            with open(draft, "xb") as stream:
                yield stream
            if target.exists():
                os.chmod(draft, target.stat().st_mode)
            os.replace(draft, target)
        finally:
            with suppress(OSError):
                draft.unlink()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise cannot_write(str(path), error) from None


def write_text(path: str | Path, text: str, inputs: Iterable[str | Path] = ()) -> None:
    with replacing(path, inputs) as stream:
        stream.write(text.encode("utf-8", errors="replace"))


def refuse_overwriting(path: str | Path, inputs: Iterable[str | Path]) -> None:
    for source in inputs:
        with suppress(OSError):
            if os.path.isfile(path) and os.path.samefile(path, source):
                raise InputError(
                    Message("{path} is an input; choose another name to write to", path=str(path))
                )


def cannot_write(name: Message | str, error: OSError) -> InputError:
    return InputError(Message("cannot write {path}: {cause}", path=name, cause=cause_of(error)))


def cause_of(error: Exception) -> Message | str:
    """Why a file operation failed, in words that can be translated where the cause is common."""
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return Message("there is no such file or folder")
    if isinstance(error, IsADirectoryError):
        return Message("it is a folder")
    if isinstance(error, PermissionError):
        return Message("permission is denied, or another program has it open")
    return getattr(error, "strerror", None) or str(error)


def require_writable(path: str | Path) -> None:
    """Fail before a long computation, rather than when its result is ready."""
    target = Path(os.path.realpath(path))
    error: OSError | None = None
    if os.path.isdir(target):
        error = IsADirectoryError()
    elif not os.path.exists(path) and not os.path.isdir(target.parent):
        error = FileNotFoundError()
    elif not os.access(path if os.path.exists(path) else target.parent, os.W_OK):
        error = PermissionError()
    if error:
        raise cannot_write(str(path), error)
