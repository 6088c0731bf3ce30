namespace Continuation.Runner.Input;

/// <summary>
/// The user's data cannot be read. The message names the cause, the place and the flag that settles it.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception with a message fit to show the user.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException) { }
}
