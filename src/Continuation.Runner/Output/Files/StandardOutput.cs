using Microsoft.Win32.SafeHandles;

namespace Continuation.Runner.Output;

/// <summary>
/// Standard output that reports a closed pipe. The console's stream ignores one, and would let a long run go on for
/// nobody; a file stream reports it, but fails on a full non-blocking pipe. So only the last byte of each write goes
/// through that.
/// </summary>
internal sealed class StandardOutput : Stream
{
    private const int BrokenPipe = 32;

    private readonly Stream console = Console.OpenStandardOutput();
    private FileStream? pipe;
    private bool hasWritten;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public static bool IsClosedPipe(IOException error) => error.HResult == BrokenPipe;

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        // A run that writes once has nothing left to stop.
        if (hasWritten && !OperatingSystem.IsWindows())
            pipe ??= new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        hasWritten = true;
        if (buffer.IsEmpty || pipe is not { CanSeek: false })
        {
            console.Write(buffer);
            return;
        }

        console.Write(buffer[..^1]);
        try
        {
            pipe.Write(buffer[^1..]);
        }
        catch (IOException e) when (!IsClosedPipe(e))
        {
            console.Write(buffer[^1..]);
        }
    }

    public override void Flush() => console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        console.Dispose();
        pipe?.Dispose();
        base.Dispose(disposing);
    }
}
