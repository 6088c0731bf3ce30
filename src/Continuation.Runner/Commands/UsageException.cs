namespace Continuation.Runner.Commands;

/// <summary>The command cannot be carried out as it was given. The message is for the user.</summary>
internal sealed class UsageException(string message) : Exception(message)
{
    /// <summary>Calls the library with the user's values, whose checks then speak to the user.</summary>
    public static T Check<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (ArgumentException e)
        {
            // The runtime appends the name of the C# parameter, which means nothing here.
            int end = e.Message.IndexOf(" (Parameter '", StringComparison.Ordinal);
            throw new UsageException(end < 0 ? e.Message : e.Message[..end]);
        }
    }
}
