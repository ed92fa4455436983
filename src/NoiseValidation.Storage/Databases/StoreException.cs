namespace NoiseValidation.Storage.Databases;

/// <summary>An earlier statement has lost the connection.</summary>
internal sealed class ConnectionLostException() : System.Data.Common.DbException("the connection was lost")
{
    public override bool IsTransient => true;
}

/// <summary>The store cannot be reached or used. The message says why and what to do, and holds no password.</summary>
internal sealed class StoreException(string message, Exception? cause = null) : Exception(message, cause);
