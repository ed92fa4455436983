namespace NoiseValidation.Storage.Errors;

/// <summary>An earlier statement has lost the connection.</summary>
internal sealed class ConnectionLostException() : System.Data.Common.DbException("the connection was lost")
{
    public override bool IsTransient => true;
}

/// <summary>The store cannot be reached or used. The message says why and what to do, and holds no password.</summary>
internal sealed class StoreException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>
/// A statement failed because the store has an earlier format, which this user may not bring up to date. The message
/// says what to do.
/// </summary>
internal sealed class EarlierFormatException(string message, Exception? cause = null)
    : System.Data.Common.DbException(message, cause);
