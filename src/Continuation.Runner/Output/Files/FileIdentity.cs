namespace Continuation.Runner.Output;

/// <summary>Tells whether two paths lead to one file.</summary>
internal static class FileIdentity
{
    private const int MostLinks = 40;

    public static bool IsName(string path) => !string.IsNullOrWhiteSpace(path) && !path.Contains('\0');

    public static bool AreSame(string first, string second)
    {
        if (!IsName(first) || !IsName(second))
            return false;
        (first, second) = (Resolve(first), Resolve(second));
        return first.Equals(
            second,
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
        )
            ? !IsDevice(first)
            : ShareALock(new(first), new(second));
    }

    /// <summary>
    /// Whether a resolved path names something like /dev/null, which is written to and never replaced.
    /// </summary>
    public static bool IsDevice(string path) =>
        path.StartsWith("/proc/", StringComparison.Ordinal)
        || path.StartsWith(@"\\.\", StringComparison.Ordinal)
        || (
            path.StartsWith("/dev/", StringComparison.Ordinal)
            && !path.StartsWith("/dev/shm/", StringComparison.Ordinal)
        );

    /// <summary>The full path with every symbolic link followed, those among its folders too.</summary>
    public static string Resolve(string path)
    {
        int links = 0;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            if (Path.GetDirectoryName(full) is not { } parent)
                return full;
            string folder = Follow(parent),
                place = Path.GetFullPath(Path.Join(folder, Path.GetFileName(full)));
            if (new FileInfo(place).LinkTarget is not { } target)
                return place;
            return ++links > MostLinks
                ? throw new IOException($"{path}: its links form a loop.")
                : Follow(Path.Combine(folder, target));
        }
    }

    // .NET gives no inode numbers, but a lock belongs to the file and not to its name, and so shows a hard link.
    private static bool ShareALock(FileInfo first, FileInfo second)
    {
        if (!first.Exists || !second.Exists || first.Length == 0 || first.Length != second.Length)
            return false;
        Open(first, FileShare.ReadWrite, out bool isOpenable)?.Dispose();
        using FileStream? held = Open(second, FileShare.None, out bool isHeld);
        Open(first, FileShare.ReadWrite, out bool isStillOpenable)?.Dispose();
        return isOpenable && isHeld && !isStillOpenable;
    }

    private static FileStream? Open(FileInfo file, FileShare share, out bool isOpen)
    {
        try
        {
            isOpen = true;
            return file.Open(FileMode.Open, FileAccess.Read, share);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            isOpen = false;
            return null;
        }
    }
}
