using System.Globalization;
using System.Text;

namespace Continuation.Runner.Input;

/// <summary>Turns a stream into characters, in the encoding that its first bytes or the user name.</summary>
internal sealed class TextDecoder
{
    private readonly Stream stream;
    private readonly byte[] bytes;
    private readonly Encoding encoding;
    private readonly Decoder decoder;
    private readonly InputMessages report;
    private int start;
    private int end;
    private bool ended;

    /// <summary>
    /// Takes over <paramref name="bytes"/>, in which the first <paramref name="length"/> bytes of the stream lie.
    /// </summary>
    public TextDecoder(Stream stream, byte[] bytes, int length, string? encodingName, InputMessages report)
    {
        this.stream = stream;
        this.bytes = bytes;
        end = length;
        ended = length < bytes.Length;
        this.report = report;
        ReadOnlySpan<byte> head = bytes.AsSpan(0, length);
        Encoding? named = encodingName is null ? null : Named(encodingName);
        (Encoding? marked, start) = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => ((Encoding?)null, 0),
        };
        Encoding? known = marked ?? named ?? UnmarkedUtf16(head);
        encoding = known ?? Encoding.UTF8;
        decoder = encoding.GetDecoder();
        decoder.Fallback = known is null ? new WesternFallback(report) : DecoderFallback.ExceptionFallback;
    }

    /// <summary>Decodes into <paramref name="chars"/>, which must have room for a few; 0 at the end.</summary>
    public int Read(Span<char> chars)
    {
        try
        {
            int written;
            do
            {
                if (start == end && !ended)
                {
                    (start, end) = (0, stream.Read(bytes));
                    ended = end == 0;
                }

                decoder.Convert(
                    bytes.AsSpan(start, end - start),
                    chars,
                    flush: ended,
                    out int used,
                    out written,
                    out _
                );
                start += used;
            } while (written == 0 && !ended);
            return written;
        }
        catch (DecoderFallbackException e)
        {
            throw report.Error(
                $"it is not valid {encoding.WebName} text: it is damaged, binary or needs another --encoding.",
                e
            );
        }
    }

    private static Encoding Named(string name)
    {
        string key = name.Trim().ToLowerInvariant() switch
        {
            "utf8" => "utf-8",
            "utf16" => "utf-16",
            "latin-1" => "latin1",
            var n => n,
        };
        try
        {
            return int.TryParse(
                key is ['c', 'p', .. var number] ? number : key,
                CultureInfo.InvariantCulture,
                out int page
            )
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(key) ?? Encoding.GetEncoding(key);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"--encoding {InputMessages.Quote(name)} is unknown. Try utf-8, utf-16, windows-1252 or shift_jis.",
                e
            );
        }
    }

    // Digits, delimiters and line ends all have a zero high byte.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        if (!head.Contains((byte)0))
            return null;
        int lead = 0;
        for (int i = 0; i < head.Length; i++)
            lead +=
                head[i] != 0 ? 0
                : i % 2 == 1 ? 1
                : -1;
        return 4 * Math.Abs(lead) < head.Length ? null
            : lead > 0 ? Encoding.Unicode
            : Encoding.BigEndianUnicode;
    }

    /// <summary>
    /// Reads bytes that are not UTF-8 as Windows-1252, however late the first comes. Names that differ stay different.
    /// </summary>
    private sealed class WesternFallback(InputMessages report) : DecoderFallback
    {
        private Encoding? western;

        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

        private string Decode(byte[] unknown)
        {
            if (western is null)
                report.Notes.Add(
                    "The text is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding."
                );
            western ??= CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            return western.GetString(unknown);
        }

        private sealed class Buffer(WesternFallback owner) : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                text = owner.Decode(bytesUnknown);
                next = 0;
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious() => next > 0 && next-- > 0;
        }
    }
}
