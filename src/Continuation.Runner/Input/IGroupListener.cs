namespace Continuation.Runner.Input;

/// <summary>Hears of groups while the file is still being read.</summary>
public interface IGroupListener
{
    /// <summary>
    /// A new group has started, so this one, the last before it, is complete unless more of its rows come later.
    /// </summary>
    void Closed(DataGroup group, string columnName);

    /// <summary>More rows of a closed group have come. On return, nothing may be using any group.</summary>
    void Reopening();
}
