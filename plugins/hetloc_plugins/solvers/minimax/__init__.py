"""The least maximum cost: a search on the limit, with clients brought in once they bind."""
