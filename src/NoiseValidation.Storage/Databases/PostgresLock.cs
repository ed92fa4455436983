using Dapper;
using NoiseValidation.Storage.Errors;
using Npgsql;

namespace NoiseValidation.Storage.Databases;

/// <summary>
/// An advisory lock that is held by an open transaction, on a connection of its own. A pooler keeps a transaction on
/// one server session and ends it with its client, whereas a session's lock would stay in the pool.
/// </summary>
internal sealed class PostgresLock(PostgresUrl url) : IDisposable
{
    private readonly NpgsqlConnection connection = url.Connect();
    private NpgsqlTransaction? holder;

    /// <param name="query">Takes a transaction's lock, and tells whether it has it.</param>
    public bool TryTake(string query)
    {
        var transaction = connection.BeginTransaction(System.Data.IsolationLevel.ReadCommitted);
        if (!connection.ExecuteScalar<bool>(SqlText.Queries[query], transaction: transaction))
        {
            transaction.Dispose();
            return false;
        }

        holder = transaction;
        connection.Execute(SqlText.Queries["postgres hold lock"], transaction: holder);
        return true;
    }

    /// <summary>Throws if the lock was taken, and has gone with its connection.</summary>
    public void Confirm()
    {
        if (holder is null)
        {
            return;
        }

        if (connection.State != System.Data.ConnectionState.Open)
        {
            throw new ConnectionLostException();
        }

        connection.Execute(SqlText.Queries["postgres confirm lock"], transaction: holder);
    }

    public void Dispose()
    {
        try
        {
            holder?.Dispose();
        }
        catch (NpgsqlException)
        {
            // The lock has gone with the connection.
        }

        connection.Dispose();
    }
}
