namespace Continuation.Runner.Output;

/// <summary>
/// A file that is written beside its place and moved there when complete, so that a failed run leaves the old one.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string target;
    private readonly string? temporary;
    private readonly FileStream stream;
    private readonly CancellationTokenRegistration onCancel;

    public OutputFile(string path, CancellationToken cancellation)
    {
        try
        {
            target = FileIdentity.Resolve(path);
            if (Directory.Exists(target) || Path.EndsInDirectorySeparator(path))
                throw new IOException("it is a folder.");

            // Opening the old file changes nothing in it, and shows whether it is protected, a pipe or a device.
            FileStream? old = File.Exists(path)
                ? new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0)
                : null;
            if (old is not null && (!old.CanSeek || FileIdentity.IsDevice(target)))
            {
                stream = old;
                return;
            }

            old?.Dispose();
            temporary = Path.Join(Path.GetDirectoryName(target), $".continuation-{Path.GetRandomFileName()}.tmp");
            stream = new(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
            if (old is not null && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            onCancel = cancellation.Register(Discard);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            string cause = e switch
            {
                DirectoryNotFoundException or FileNotFoundException => "its folder does not exist.",
                UnauthorizedAccessException => "you have no permission to write there.",
                _ => e.Message,
            };
            throw new IOException($"Cannot write {path}: {cause}", e);
        }
    }

    public Stream Stream => stream;

    public void Commit()
    {
        if (temporary is null)
            return;
        stream.Flush(flushToDisk: true);
        stream.Dispose();
        File.Move(temporary, target, overwrite: true);
    }

    public void Dispose()
    {
        onCancel.Dispose();
        stream.Dispose();
        Discard();
    }

    private void Discard()
    {
        if (File.Exists(temporary))
            File.Delete(temporary);
    }
}
